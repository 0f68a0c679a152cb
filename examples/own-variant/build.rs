//! Generates ISUP with the overlay applied.

fn main() -> Result<(), codegen::Faults> {
    codegen::Generator::new(spec::ISUP).overlay("acme.yaml").build()
}
