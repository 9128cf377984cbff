//! Brings an arithmetic of one's own, and runs the conformance suite on it.
//!
//! Seven methods are required. Near-linear products and everything else are derived from them.

use frs::field::{Backend, FieldSpec};

const P: u32 = 65521;

/// Two bytes for each element.
#[derive(Clone, Debug)]
struct Short(FieldSpec);

impl Backend for Short {
    type Elem = u16;

    fn spec(&self) -> &FieldSpec {
        &self.0
    }

    fn add(&self, a: u16, b: u16) -> u16 {
        self.residue(u64::from(a) + u64::from(b))
    }

    fn sub(&self, a: u16, b: u16) -> u16 {
        self.residue(u64::from(a) + u64::from(P) - u64::from(b))
    }

    fn mul(&self, a: u16, b: u16) -> u16 {
        self.residue(u64::from(a) * u64::from(b))
    }

    fn residue(&self, value: u64) -> u16 {
        (value % u64::from(P)) as u16
    }

    fn write_limbs(&self, a: u16, limbs: &mut [u64]) {
        limbs.fill(a.into());
    }

    fn read_limbs(&self, limbs: &[u64]) -> Option<u16> {
        matches!(*limbs, [value] if value < P.into()).then(|| limbs[0] as u16)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    frs::conformance::check(&Short(FieldSpec::new(P.into(), 1)?))?;
    println!("the backend conforms");
    Ok(())
}
