//! A numerical estimate of λ.

use crate::{Graph, GraphError, error::check_range};

const MAX_VERTICES: u64 = 1 << 24;
const MAX_STEPS: u64 = 1 << 32;

/// The graph's true λ from below, by power iteration on a fixed pseudo-random vector orthogonal to
/// the constants. More iterations come closer; each visits every edge.
///
/// # Errors
/// [`GraphError::OutOfRange`] for no iterations, beyond 2^24 vertices, or beyond 2^32 edge visits.
pub fn estimate_lambda(graph: &dyn Graph, iterations: u32) -> Result<f64, GraphError> {
    let (vertices, degree) = (graph.vertices(), graph.degree());
    check_range("number of vertices to measure", vertices, MAX_VERTICES)?;
    let steps = vertices.saturating_mul(degree).saturating_mul(iterations.into());
    check_range("product of vertices, degree and iterations", steps, MAX_STEPS)?;
    let mut vector: Vec<f64> = (1..=vertices).map(scatter).collect();
    let mut growth = normalise(&mut vector);
    for _ in 0..iterations {
        let mean_around = |vertex| {
            let neighbours = (0..degree).filter_map(|index| graph.neighbour(vertex, index));
            neighbours.filter_map(|other| vector.get(other as usize)).sum::<f64>() / degree as f64
        };
        vector = (0..vertices).map(mean_around).collect();
        growth = normalise(&mut vector);
    }
    Ok(growth)
}

/// A value in [0, 1] that follows no pattern a graph is likely to share.
fn scatter(index: u64) -> f64 {
    let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(mix(index))) as f64 / u64::MAX as f64
}

/// Removes the vector's mean, scales it to length 1 and returns the length in between. What is
/// only rounding error becomes zero, as scaling it up would bring the constants back.
fn normalise(vector: &mut [f64]) -> f64 {
    let mean = vector.iter().sum::<f64>() / vector.len() as f64;
    let length = vector.iter().map(|x| (x - mean) * (x - mean)).sum::<f64>().sqrt();
    if length < 1e-12 {
        vector.fill(0.0);
        return 0.0;
    }
    vector.iter_mut().for_each(|x| *x = (*x - mean) / length);
    length
}
