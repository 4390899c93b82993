//! The images of a scene file. A file from a stranger must not reach beyond its own folder.

use std::path::Path;

use crate::{Image, ReadError};

#[cfg(feature = "decode")]
pub(super) use with_decoder::ImageFolder;

#[cfg(not(feature = "decode"))]
pub(super) struct ImageFolder;

#[cfg(not(feature = "decode"))]
impl ImageFolder {
    pub(super) fn new(_: Option<&Path>) -> Self {
        Self
    }

    pub(super) fn warning(&self) -> Option<&'static str> {
        None
    }

    pub(super) fn open(&mut self, _: &str) -> Result<Image, ReadError> {
        Err(ReadError::new("`image` needs the `decode` feature of the library"))
    }
}

#[cfg(feature = "decode")]
mod with_decoder {
    use std::collections::HashMap;
    use std::fs;
    use std::io::{self, Error};
    use std::path::PathBuf;

    use super::{Image, Path, ReadError};
    use crate::Drawing;
    use crate::format::decode::{Decoder, PROFILE_WARNING};
    use crate::format::scene::arguments::shortened;

    pub struct ImageFolder {
        folder: Option<PathBuf>,
        opened: HashMap<PathBuf, Image>,
        decoder: Decoder,
    }

    impl ImageFolder {
        pub fn new(folder: Option<&Path>) -> Self {
            // The parent of a bare file name is the empty path.
            let folder = folder.map(|folder| Path::new(".").join(folder));
            Self { folder, opened: HashMap::new(), decoder: Decoder::new() }
        }

        pub fn open(&mut self, name: &str) -> Result<Image, ReadError> {
            self.read(name).map_err(|error| {
                ReadError::new(format!("cannot read the image `{}`: {error}", shortened(name)))
            })
        }

        /// What was not done right for the images so far.
        pub fn warning(&self) -> Option<&'static str> {
            self.decoder.has_met_other_colors.then_some(PROFILE_WARNING)
        }

        fn read(&mut self, name: &str) -> io::Result<Image> {
            let path = self.locate(name)?;
            if let Some(image) = self.opened.get(&path) {
                return Ok(image.clone());
            }
            let metadata = fs::metadata(&path)?;
            if !metadata.is_file() {
                return Err(Error::other("it is not a file"));
            }
            if metadata.len() > Drawing::MAX_BYTES as u64 {
                return Err(Error::other("it is over the limit of 256 MiB a file"));
            }
            let image = self
                .decoder
                .decode(&fs::read(&path)?)
                .map_err(|refusal| Error::other(ReadError::from(refusal)))?;
            self.opened.insert(path, image.clone());
            Ok(image)
        }

        fn locate(&self, name: &str) -> io::Result<PathBuf> {
            let Some(folder) = &self.folder else {
                return Err(Error::other("this scene has no folder to take images from"));
            };
            let outside = || Error::other("it must be in the scene file's folder, or below it");
            let name = name.replace('\\', "/");
            let has_drive = matches!(name.as_bytes(), [_, b':', ..]);
            if name.starts_with('/') || has_drive {
                return Err(Error::other("its name must be relative to the scene file"));
            }
            if climbs_out(&name) {
                return Err(outside());
            }
            // A symbolic link could lead out too.
            let path = folder.join(name).canonicalize()?;
            if path.starts_with(folder.canonicalize()?) { Ok(path) } else { Err(outside()) }
        }
    }

    fn climbs_out(name: &str) -> bool {
        let step = |depth: usize, part| match part {
            ".." => depth.checked_sub(1),
            "." | "" => Some(depth),
            _ => Some(depth + 1),
        };
        name.split('/').try_fold(0, step).is_none()
    }
}
