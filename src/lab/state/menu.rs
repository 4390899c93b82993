//! What the menu offers.

use super::Key;
use crate::lab::catalog;
use crate::lab::lessons::COURSE;

/// By its index in [`catalog::demos`] or in [`COURSE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Demo(usize),
    Lesson(usize),
}

impl Entry {
    /// The demos, and then the lessons in two halves.
    pub fn columns() -> [Vec<Self>; 3] {
        let mut lessons: Vec<_> = (0..COURSE.len()).map(Self::Lesson).collect();
        let later_lessons = lessons.split_off(COURSE.len().div_ceil(2));
        [(0..catalog::demos().len()).map(Self::Demo).collect(), lessons, later_lessons]
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Demo(index) => catalog::demos()[index].name,
            Self::Lesson(index) => COURSE[index].lesson().method().title,
        }
    }

    pub fn caption(self) -> String {
        match self {
            Self::Demo(index) => catalog::demos()[index].caption.into(),
            Self::Lesson(index) => {
                format!("With your own numbers: {}", COURSE[index].lesson().topic.usage())
            }
        }
    }

    /// The key that opens it from another of its kind.
    pub fn number_key(self) -> Option<char> {
        let (Self::Demo(index) | Self::Lesson(index)) = self;
        char::from_digit(index as u32 + 1, 10)
    }

    /// Where an arrow key leads.
    pub fn neighbour(self, key: Key) -> Self {
        let columns = Self::columns();
        let mut column = columns.iter().position(|entries| entries.contains(&self)).unwrap_or(0);
        let mut row = columns[column].iter().position(|&entry| entry == self).unwrap_or(0);
        match key {
            Key::Left => column = column.saturating_sub(1),
            Key::Right => column = (column + 1).min(columns.len() - 1),
            Key::Up => row = row.saturating_sub(1),
            Key::Down => row += 1,
            _ => {}
        }
        columns[column][row.min(columns[column].len() - 1)]
    }
}
