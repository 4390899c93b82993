//! The only file that speaks to minifb.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use minifb::{InputCallback, MouseButton, MouseMode, ScaleMode, WindowOptions};
use rasterlab::{Framebuffer, Point, Size};

use crate::lab::demos::Mouse;
use crate::lab::source::FRAMES_PER_SECOND;
use crate::lab::units::extent;
use crate::lab::{Input, Key};

/// minifb tells only how the mouse is now, so a click between two looks would be lost.
const MOUSE_POLL: Duration = Duration::from_millis(2);

pub struct Display {
    window: minifb::Window,
    sender: Sender<Input>,
    receiver: Receiver<Input>,
    title: String,
    size: Size,
    pointer: Option<Point>,
    left_is_down: bool,
    right_is_down: bool,
    wheel_just_turned: bool,
    next_frame: Instant,
}

impl Display {
    pub fn open(size: Size) -> Result<Self> {
        // With a buffer of the window's own size, this mode presents fastest.
        let options = WindowOptions {
            resize: true,
            scale_mode: ScaleMode::UpperLeft,
            ..WindowOptions::default()
        };
        let mut window = minifb::Window::new("rasterlab", size.width(), size.height(), options)
            .map_err(reason)?;
        let (sender, receiver) = mpsc::channel();
        // Polling the keys would lose quick taps.
        window.set_input_callback(Box::new(Keyboard { sender: sender.clone(), letter_key: None }));
        // minifb's own cap sleeps inside the call that presents, where it would be timed.
        window.set_target_fps(0);
        let (title, next_frame) = (String::new(), Instant::now());
        Ok(Self {
            window,
            sender,
            receiver,
            title,
            size,
            pointer: None,
            left_is_down: false,
            right_is_down: false,
            wheel_just_turned: false,
            next_frame,
        })
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn take_input(&mut self) -> impl Iterator<Item = Input> {
        self.receiver.try_iter()
    }

    pub fn present(&mut self, frame: &Framebuffer<'_>, title: &str) -> Result<()> {
        self.window
            .update_with_buffer(frame.pixels(), frame.size().width(), frame.size().height())
            .map_err(reason)?;
        if self.title != title {
            self.window.set_title(title);
            title.clone_into(&mut self.title);
        }
        self.poll();
        Ok(())
    }

    pub fn wait_for_next_frame(&mut self) {
        self.next_frame = (self.next_frame + Duration::from_secs_f64(1.0 / FRAMES_PER_SECOND))
            .max(Instant::now());
        while let Some(left) = self.next_frame.checked_duration_since(Instant::now()) {
            thread::sleep(left.min(MOUSE_POLL));
            if left > MOUSE_POLL {
                self.window.update();
                self.poll();
            }
        }
    }

    fn poll(&mut self) {
        // The receiver lives as long as the sender, so sending cannot fail.
        let send = |input| self.sender.send(input).unwrap_or_default();
        if !self.window.is_open() {
            send(Input::Close);
        }
        let (width, height) = self.window.get_size();
        if let Ok(size) = Size::new(width.clamp(1, Size::MAX_SIDE), height.clamp(1, Size::MAX_SIDE))
            && size != self.size
        {
            self.size = size;
            send(Input::Resize(size));
        }

        let Some((x, y)) = self.window.get_mouse_pos(MouseMode::Pass) else { return };
        let at = Point::new(x.into(), y.into()).floor();
        let is_inside = at.cmpge(Point::ZERO).all() && at.cmplt(extent(self.size)).all();
        let pointer = (is_inside || self.left_is_down).then_some(at);
        if pointer != self.pointer {
            self.pointer = pointer;
            send(Input::Pointer(pointer));
            if self.left_is_down {
                send(Input::Mouse(Mouse::Drag, at));
            }
        }
        let [left, right] = [MouseButton::Left, MouseButton::Right]
            .map(|button| self.window.get_mouse_down(button));
        if left != self.left_is_down {
            send(Input::Mouse(if left { Mouse::Press } else { Mouse::Release }, at));
        }
        if right && !self.right_is_down {
            send(Input::Mouse(Mouse::RightPress, at));
        }
        (self.left_is_down, self.right_is_down) = (left, right);
        // How far a notch goes differs by platform, so only its direction is taken. X11 reports a
        // notch as a press and a release, which may arrive in two polls.
        let notch =
            self.window.get_scroll_wheel().map(|(_, notch)| notch).filter(|&notch| notch != 0.0);
        let notch = notch.filter(|_| !self.wheel_just_turned);
        self.wheel_just_turned = notch.is_some();
        if let Some(notch) = notch {
            send(Input::Wheel(notch.signum().into()));
        }
    }
}

fn reason(error: minifb::Error) -> anyhow::Error {
    match error {
        minifb::Error::WindowCreate(reason) | minifb::Error::UpdateFailed(reason) => {
            anyhow!(reason)
        }
        other => anyhow!(other.to_string()),
    }
}

struct Keyboard {
    sender: Sender<Input>,
    /// The Latin letter on the key that went down last, if minifb knows one.
    letter_key: Option<char>,
}

impl InputCallback for Keyboard {
    fn add_char(&mut self, code: u32) {
        let Some(typed) = char::from_u32(code).filter(|typed| !typed.is_control()) else { return };
        let character = if typed.is_ascii() {
            typed
        } else {
            latin_on_same_key(typed).or(self.letter_key).unwrap_or(typed)
        };
        self.sender.send(Input::Character(character)).unwrap_or_default();
    }

    fn set_key_state(&mut self, key: minifb::Key, is_down: bool) {
        if !is_down {
            return;
        }
        let place_in_alphabet = (key as u8).wrapping_sub(minifb::Key::A as u8);
        self.letter_key = (place_in_alphabet < 26).then(|| char::from(b'a' + place_in_alphabet));
        let key = match key {
            minifb::Key::Escape => Key::Escape,
            minifb::Key::Tab => Key::Tab,
            minifb::Key::Enter | minifb::Key::NumPadEnter => Key::Enter,
            // A presenter's clicker sends the page keys.
            minifb::Key::Left | minifb::Key::PageUp => Key::Left,
            minifb::Key::Right | minifb::Key::PageDown => Key::Right,
            minifb::Key::Home => Key::Home,
            minifb::Key::End => Key::End,
            minifb::Key::Up => Key::Up,
            minifb::Key::Down => Key::Down,
            _ => return,
        };
        self.sender.send(Input::Key(key)).unwrap_or_default();
    }
}

/// The Russian and Greek layouts may be installed with no Latin one beside them.
fn latin_on_same_key(typed: char) -> Option<char> {
    let lower = typed.to_lowercase().next()?;
    let on_keys_a_to_z = ["фисвуапршолдьтщзйкыегмцчня", "αβψδεφγηιξκλμνοπ;ρστθωςχυζ"];
    let (_, latin) = on_keys_a_to_z
        .iter()
        .find_map(|letters| letters.chars().zip('a'..='z').find(|&(letter, _)| letter == lower))?;
    Some(if typed == lower { latin } else { latin.to_ascii_uppercase() })
}
