//! The output file beside the input, other users and the terminal.

use crate::run::{Ended, PROGRAM, bernoulli, run, shell};
use bernoulli_tests::Scratch;
use rustix::fs::{XattrFlags, getxattr, setxattr};
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

const NOBODY: u32 = 65534;
const ACCESS_LIST: &str = "system.posix_acl_access";

/// Runs a script in `work`, as a user whom permissions bind, with the program as `./bernoulli`.
fn as_a_user(work: &Path, script: &str) -> Ended {
    shell(work, "cp -n \"$0\" bernoulli; chmod 777 .").text();
    let mut command = Command::new("sh");
    command.args(["-c", script]).current_dir(work);
    if rustix::process::geteuid().is_root() {
        command.uid(NOBODY).gid(NOBODY);
    }
    command.output().unwrap().into()
}

#[test]
fn an_output_that_is_the_input_is_refused_by_any_path() {
    let folder = Scratch::create();
    shell(&folder, "echo 1 > in; ln in hard; ln -s in soft; mkdir below").text();
    for output in ["in", "./in", "below/../in", "hard", "soft"] {
        for words in
            ["verify 0 in", "verify 0 - <in", "--input in", "euler --input soft", "2 - <in"]
        {
            shell(&folder, &format!("\"$0\" {words} -o {output}")).fails(2, "is also the input");
        }
    }
    assert_eq!(fs::read_to_string(folder.join("in")).unwrap(), "1\n");
}

#[test]
fn a_replaced_file_keeps_its_owner_group_and_mode() {
    let folder = Scratch::create();
    let access = || folder.join("out").metadata().map(|out| [out.uid(), out.gid(), out.mode()]);
    // Only root can give a file to a group that its owner is not in.
    for (owners, mode) in [("65534:1", 640), ("1:65534", 660), ("1:1", 606), ("65534:65534", 644)] {
        shell(&folder, &format!("echo old > out; chown {owners} out; chmod {mode} out"));
        let before = access().unwrap();
        as_a_user(&folder, "./bernoulli 12 -o out").text();
        assert_eq!(access().unwrap(), before);
        assert_eq!(fs::read_to_string(folder.join("out")).unwrap(), "-691/2730\n");
    }
}

#[test]
fn a_replaced_file_keeps_its_access_list_and_inherits_none() {
    // Linux's form of `user::rw-, user:1:rw-, group::---, mask::rw-, other::---`.
    let mut list = 2u32.to_le_bytes().to_vec();
    for (tag, rights, id) in [(1u16, 6u16, !0u32), (2, 6, 1), (4, 0, !0), (16, 6, !0), (32, 0, !0)]
    {
        list.extend([&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat());
    }
    let folder = Scratch::create();
    let list_of = |name: &str| {
        let mut bytes = [0; 99];
        let length = getxattr(folder.join(name), ACCESS_LIST, &mut bytes[..]).ok()?;
        Some(bytes[..length].to_vec())
    };
    shell(&folder, "touch listed plain").text();
    if setxattr(folder.join("listed"), ACCESS_LIST, &list, XattrFlags::empty()).is_err() {
        return eprintln!("this file system has no access lists");
    }
    run(&folder, "12 -o listed").text();
    setxattr(&*folder, "system.posix_acl_default", &list, XattrFlags::empty()).unwrap();
    run(&folder, "12 -o plain").text();
    assert_eq!([list_of("listed"), list_of("plain")], [Some(list), None]);
}

#[test]
fn a_replaced_file_keeps_its_attributes_and_its_other_names() {
    let folder = Scratch::create();
    for name in ["linked", "tagged"] {
        fs::write(folder.join(name), "old").unwrap();
    }
    fs::hard_link(folder.join("linked"), folder.join("other")).unwrap();
    run(&folder, "12 -o linked").text();
    assert_eq!(fs::read_to_string(folder.join("other")).unwrap(), "-691/2730\n");

    // Not every file system has attributes.
    if setxattr(folder.join("tagged"), "user.tag", b"red", XattrFlags::empty()).is_ok() {
        run(&folder, "12 -o tagged").text();
        let mut tag = [0; 3];
        getxattr(folder.join("tagged"), "user.tag", &mut tag[..]).unwrap();
        assert_eq!(&tag, b"red");
        assert_eq!(fs::read_to_string(folder.join("tagged")).unwrap(), "-691/2730\n");
    }
}

#[test]
fn the_folders_above_need_not_be_open() {
    let script = "mkdir -p a/b; cp bernoulli a/b; cd a/b; chmod 0 ..
        ./bernoulli 12 -o new --checkpoint work; cat new; chmod 700 \"$OLDPWD/a\"";
    assert_eq!(as_a_user(&Scratch::create(), script).text(), "-691/2730\n");
}

#[test]
fn a_read_only_checkpoint_fails_before_the_work() {
    let folder = Scratch::create();
    as_a_user(&folder, "./bernoulli 1e7 --checkpoint work --plan-only; chmod 555 work").text();
    for flag in ["--plan-only", "--shard 9/9", ""] {
        let script = format!("./bernoulli 1e7 --quiet --checkpoint work {flag}");
        as_a_user(&folder, &script).fails(1, "cannot write 'work'");
    }
    shell(&folder, "chmod 755 work").text();
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let folder = Scratch::create();
    let name = "no/\x1b[31m\u{202e}\u{9b}\né";
    for words in ["--input", "verify 12", "12 -o"] {
        let ended = Ended::from(bernoulli(&folder, words).arg(name).output().unwrap());
        ended.fails(2, r"'no/\u{1b}[31m\u{202e}\u{9b}\né'");
    }
}

/// What a terminal of that kind is sent by long work, which gets SIGTERM once it has shown progress.
fn on_a_terminal(kind: &str) -> String {
    use rustix::pty::{OpenptFlags, openpt, ptsname, unlockpt};
    use std::io::Read;
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    unlockpt(&screen).unwrap();
    let name = ptsname(&screen, []).unwrap().into_string().unwrap();
    let mut child = Command::new(PROGRAM)
        .args(["6e6", "--threads", "1"])
        .env("TERM", kind)
        .stderr(fs::File::options().write(true).open(name).unwrap())
        .spawn()
        .unwrap();
    let mut screen = fs::File::from(screen);
    let mut shown = Vec::new();
    while !shown.contains(&b'%') {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        shown.extend(byte);
    }
    let id = rustix::process::Pid::from_child(&child);
    rustix::process::kill_process(id, rustix::process::Signal::TERM).unwrap();
    // A terminal that is closed ends in an error.
    let _ = screen.read_to_end(&mut shown);
    child.wait().unwrap();
    String::from_utf8(shown).unwrap()
}

#[test]
fn a_signal_takes_the_bar_off_the_screen() {
    let shown = on_a_terminal("xterm");
    assert!(shown.ends_with("\r\x1b[2K"), "{shown:?}");
}

#[test]
fn a_dumb_terminal_gets_lines_of_progress() {
    let shown = on_a_terminal("dumb");
    assert!(shown.contains(", after ") && !shown.contains('\x1b'), "{shown:?}");
}
