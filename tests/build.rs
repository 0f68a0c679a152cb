//! Generates the miniature specs, so that their code is compiled and run.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=specs");
    for entry in std::fs::read_dir("specs")? {
        codegen::Generator::new(entry?.path()).build()?;
    }
    Ok(())
}
