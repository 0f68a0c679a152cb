//! Generates the codec from the spec.

fn main() -> Result<(), codegen::Faults> {
    codegen::Generator::new(spec::ISUP).feature_gated().build()
}
