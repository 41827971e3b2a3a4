//! Classifies an SSH server's log by its messages, and counts each kind and each address's failed logins.
//!
//! `cargo run --example classify [FILE]`
//!
//! An enum of messages may grow to hundreds of variants, since only the few that could match a line are tried.

mod support;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::net::IpAddr;

use regex_parse::Parse;
use support::Source;

#[derive(Parse)]
#[regex(r"\w{3} [ \d]\d \d\d:\d\d:\d\d \S+ [^\s:]+: (?<message>.*)")]
struct Line<'a> {
    message: &'a str,
}

/// If several variants match, the first wins.
#[derive(Parse)]
enum Message<'a> {
    #[regex(r"Accepted \S+ for (?<user>\S+) from {from} port \d+ ssh2.*")]
    Login { user: &'a str, from: IpAddr },
    #[regex(r"Failed \S+ for .*? from {} port \d+ ssh2")]
    FailedLogin(IpAddr),
    #[regex(r"Invalid user .*|input_userauth_request: invalid user .*")]
    UnknownUser,
    #[regex(r"pam_unix\(sshd:auth\): .*|PAM \d+ more authentication failures?;.*")]
    RefusedByPam,
    #[regex(r"pam_unix\(sshd:session\): session (?:opened|closed) for user .*")]
    Session,
    #[regex(r"(?:Connection closed by|Disconnected from|(?:error: )?Received disconnect from) .*")]
    Disconnection,
    #[regex(r"reverse mapping checking .* POSSIBLE BREAK-IN ATTEMPT!")]
    WrongHostName,
    #[regex(r"Server listening on .*")]
    Start,
}

impl Message<'_> {
    fn kind(&self) -> &'static str {
        match self {
            Self::Login { .. } => "login",
            Self::FailedLogin(_) => "failed login",
            Self::UnknownUser => "unknown user",
            Self::RefusedByPam => "refused by PAM",
            Self::Session => "session",
            Self::Disconnection => "disconnection",
            Self::WrongHostName => "wrong host name",
            Self::Start => "start",
        }
    }
}

const SAMPLE: &str = include_str!("samples/auth.log");

fn classify(source: &Source) -> (String, bool) {
    let ((lines, mut bad), mut out) = (source.lines::<Line<'_>>(), String::new());
    let (mut kinds, mut failures) = (BTreeMap::<_, usize>::new(), BTreeMap::<_, usize>::new());
    for Line { message: text } in &lines {
        // Other programs write to this log too, so a mismatch is no error, and needs no explaining.
        let message = match Message::parse_if_match(text).transpose() {
            Ok(message) => message,
            Err(error) => {
                support::complain(format_args!("{text:?}: {error}"));
                bad += 1;
                continue;
            }
        };
        *kinds.entry(message.as_ref().map_or("other", Message::kind)).or_default() += 1;
        match message {
            Some(Message::Login { user, from }) => {
                _ = writeln!(out, "{user} logged in from {from}")
            }
            Some(Message::FailedLogin(from)) => *failures.entry(from).or_default() += 1,
            _ => {}
        }
    }
    for (kind, count) in &kinds {
        _ = writeln!(out, "{count:6} {kind}");
    }
    for (from, count) in failures {
        _ = writeln!(out, "{count:6} failed from {from}");
    }
    _ = writeln!(out, "{} lines classified, {bad} bad", kinds.values().sum::<usize>());
    (out, bad == 0)
}

fn main() -> std::process::ExitCode {
    support::main(SAMPLE, classify)
}

#[test]
fn the_sample_is_classified() {
    let expected = "baker logged in from 2001:db8::17
     2 disconnection
     3 failed login
     1 login
     1 other
     2 session
     1 start
     1 unknown user
     2 failed from 203.0.113.9
     1 failed from 2001:db8::17
11 lines classified, 0 bad
";
    assert_eq!(support::output(SAMPLE, classify), expected);
}

#[test]
fn a_bad_address_is_reported_and_the_other_lines_count() {
    let log = SAMPLE.replacen("root from 203.0.113.9", "root from 203.0.113.999", 1);
    let (out, all_good) = classify(&Source::new("test", log.into()).unwrap());
    assert!(!all_good && out.ends_with("10 lines classified, 1 bad\n"), "{out}");
}
