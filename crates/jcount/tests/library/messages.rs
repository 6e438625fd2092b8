//! Errors, notes and suggestions as data, which a program words for its own users.

use jcount::{Ci, Csfs, ErrorKind, Folder, Message, Setting, Space, Spins, Suggestion, Wording};

struct Plain;

impl Wording for Plain {}

#[test]
fn a_fault_in_a_text_has_its_place() {
    let error = "8x1/2 ?".parse::<Spins>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    assert_eq!(error.place().in_text(), Some(("8x1/2 ?", 6)));
    assert_eq!(error.place().excerpt(), Some(["8x1/2 ".into(), "?".into()]));
    assert_eq!(error.message().to_string(), error.to_string());
    let sentence = error.message().sentence(&Plain);
    assert_eq!(error.message().worded(&Plain), format!("{sentence}\n  8x1/2 ?\n        ^"));
}

#[test]
fn a_missing_file_is_an_error_of_its_own_kind() {
    let errors = [
        Csfs::read("no such file").err(),
        Ci::read("no such file").err(),
        Folder::default().open("no such file".as_ref()).err(),
        Space::named("sd").unwrap().partitions("no such file").count().err(),
    ];
    assert_eq!(errors.map(|error| error.unwrap().kind()), [ErrorKind::Io; 4]);
}

#[test]
fn settings_and_suggestions_print_in_the_terms_of_the_library() {
    let core = Setting::named("core").to("16O");
    assert_eq!((core.name(), core.value()), ("core", Some("16O")));
    assert_eq!(Message::from("give ").then(core.clone()).settings().count(), 1);
    assert_eq!(Suggestion::amended().with(core).to_string(), "with `core` = 16O");
    assert_eq!(Suggestion::amended().argument("(7/2)^4").to_string(), "\"(7/2)^4\"");
}
