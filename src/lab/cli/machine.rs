//! What the system tells of this machine.

/// The processor's name, where the system tells it.
pub fn processor() -> String {
    let from_windows = || std::env::var("PROCESSOR_IDENTIFIER").ok();
    from_linux().or_else(from_windows).unwrap_or_else(|| std::env::consts::ARCH.into())
}

fn from_linux() -> Option<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let line = info.lines().find(|line| line.starts_with("model name"))?;
    let (_, name) = line.split_once(':')?;
    Some(name.trim().into())
}
