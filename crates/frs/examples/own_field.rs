//! Brings an arkworks field of one's own, runs the conformance suite on it, and decodes over it.

use ark_ff::{Fp128, MontBackend, MontConfig};
use frs::{Channel, Code, Options, field::Ark};

/// 2^89 − 1.
#[derive(MontConfig)]
#[modulus = "618970019642690137449562111"]
#[generator = "3"]
struct Mersenne89Config;
type Mersenne89 = Fp128<MontBackend<Mersenne89Config, 2>>;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    frs::conformance::check(&Ark::<Mersenne89>::new()?)?;

    let code = Code::<Mersenne89>::folded(4096, 32, 1024)?;
    let decoder = code.decoder(Options::new())?;
    let (message, errors) = (code.random_message(1), decoder.reach().max_errors);
    let received = Channel::new().errors(errors).transmit(code.field(), &code.encode(&message)?)?;
    assert!(decoder.decode(&received)?.messages().eq([&message]));
    println!("the field conforms, and {errors} errors in 128 symbols are corrected");
    Ok(())
}
