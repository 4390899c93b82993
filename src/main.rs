//! The `rasterlab` program: the lab, with nothing added.

fn main() -> std::process::ExitCode {
    rasterlab::lab::Lab::new().run()
}
