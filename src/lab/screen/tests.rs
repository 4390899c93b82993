use super::ui::Written;
use super::*;
use crate::lab::catalog;
use crate::lab::lessons::COURSE;
use crate::lab::playing::Playing;
use crate::lab::source::Source;
use crate::lab::state::{Entry, Input, Key};

fn lab(width: usize, height: usize) -> LabState {
    let size = Size::new(width, height).unwrap();
    let storm = Playing::new(catalog::demos()[0], 50, 1, size);
    LabState::new(Source::Demo(storm), rasterlab::Settings::default(), size)
}

#[track_caller]
fn assert_legible(lab: &LabState) {
    let mut scene = Scene::new();
    let mut ui = Ui::new(&mut scene, lab.layout());
    let picture = Framebuffer::new(Size::new(1, 1).unwrap()).unwrap();
    overlay::draw(&mut ui, lab, &Findings::default(), &picture);

    let case = format!("{} at {}, scale {}", lab.title(), lab.size, lab.ui_scale);
    let written: Vec<_> = ui.written.iter().filter(|line| !line.text.trim().is_empty()).collect();
    assert!(written.len() > 10, "{case}");
    for (index, Written { text, place, is_cut }) in written.iter().enumerate() {
        let is_inside = ui.window().contains(place.min()) && ui.window().contains(place.max());
        assert!(is_inside && !is_cut, "{case}: `{text}` is cut");
        for other in &written[..index] {
            let overlap = place.max().min(other.place.max()) - place.min().max(other.place.min());
            assert!(overlap.min_element() < 1.0, "{case}: `{text}` is on `{}`", other.text);
        }
    }
}

#[test]
fn no_text_is_cut_or_on_other_text() {
    for [width, height] in [[800, 600], [1280, 720], [1080, 1920], [3840, 2160]] {
        for ui_scale in [0.5, 1.0, 2.0] {
            let mut lab = lab(width, height);
            lab.ui_scale = ui_scale;
            for key in "vvvnnh".chars() {
                lab.handle(Input::Character(key));
                assert_legible(&lab);
            }
            let demos = (0..catalog::demos().len()).map(Entry::Demo);
            for entry in demos.chain((0..COURSE.len()).map(Entry::Lesson)) {
                lab.handle(Input::Open(entry));
                for key in [Key::Right, Key::Right, Key::Right, Key::End, Key::Home] {
                    assert_legible(&lab);
                    lab.handle(Input::Key(key));
                }
            }
        }
    }
}

#[test]
fn nothing_of_the_last_picture_shows_in_the_next() {
    let mut lab = lab(400, 300);
    let mut kept = Screen::new(lab.size, PixelFormat::Rgb).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..150 {
        let at = rasterlab::Point::new(random.f64() * 400.0, random.f64() * 300.0);
        lab.handle(match random.u8(..4) {
            0 => Input::Pointer(Some(at)),
            1 => Input::Key(Key::Right),
            _ => Input::Character(random.choice("nihmlc3[] ".chars().collect::<Vec<_>>()).unwrap()),
        });
        lab.advance(std::time::Duration::from_millis(900));
        let sample = kept.draw(&mut lab).unwrap();
        let mut fresh = Screen::new(lab.size, PixelFormat::Rgb).unwrap();
        fresh.draw(&mut lab).unwrap();
        assert!(kept.picture().pixels() == fresh.picture().pixels(), "{}", lab.title());
        lab.record(sample);
    }
}
