//! Links.

use base64::Engine;
use delaylab_io::link::{decode, encode};

use crate::{FROZEN, FULL, assert_refused, read};

/// The link of `version-1/discrete.json`, which every later release must open.
pub const FROZEN_LINK: &str = include_str!("version-1/link.txt");

#[test]
fn a_link_holds_the_whole_problem() {
    assert_eq!(decode(FROZEN_LINK), Ok(read(FULL)));
    for (_, json) in FROZEN {
        assert_eq!(decode(&encode(&read(json))), Ok(read(json)));
    }
}

#[test]
fn what_a_mail_adds_is_ignored() {
    let link = encode(&read(FULL));
    let (head, tail) = link.split_at(70);
    assert_eq!(decode(&format!("https://example.org/lab/#{head}\r\n{tail}).")), Ok(read(FULL)));
}

#[test]
fn a_cut_or_changed_link_is_told() {
    let link = encode(&read(FULL));
    for length in 2..link.len() {
        assert_refused(decode(&link[..length]), "cut off");
    }
    for at in 3..link.len() {
        let mut changed = link.clone();
        changed.replace_range(at..=at, if &link[at..=at] == "A" { "B" } else { "A" });
        assert!(decode(&changed).ok().is_none_or(|problem| problem == read(FULL)));
    }
    assert_refused(decode(&link.replacen("v1", "v2", 1)), "later format version 2");
    assert_refused(decode("#section"), "holds no problem");
}

#[test]
fn unpacking_is_bounded() {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 5 << 20], 1);
    let payload = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed);
    assert_refused(decode(&format!("v1.{payload}")), "4 MB");
}
