use crate::source::Source;
pub struct Window;
impl Window {
    pub fn open(_: &Source) -> anyhow::Result<Self> {
        anyhow::bail!("x")
    }
    pub fn show(self, _: Source, _: rasterlab::Settings, _: Option<usize>) -> anyhow::Result<()> {
        Ok(())
    }
}
