//! A whole problem as text for the fragment of a URL.
//!
//! Version 1 is `v1.` followed by the compact problem file in zlib's format, in base64url without padding.
//! zlib's checksum tells a damaged link from a different problem.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::{Code, InputError, Problem, limits};

const VERSION: u32 = 1;

/// The fragment, without its `#`. It holds only letters, digits, `.`, `-` and `_`.
pub fn encode(problem: &Problem) -> String {
    let packed = compress_to_vec_zlib(problem.to_compact_json().as_bytes(), 9);
    format!("v{VERSION}.{}", URL_SAFE_NO_PAD.encode(packed))
}

/// The problem in a fragment or in a whole URL. Line breaks and punctuation that a mail added are ignored.
pub fn decode(link: &str) -> Result<Problem, InputError> {
    let fragment = link.rsplit('#').next().unwrap_or(link).trim();
    let (version, payload) = fragment.split_once('.').unwrap_or((fragment, ""));
    match version.strip_prefix('v').and_then(|digits| digits.parse::<u32>().ok()) {
        Some(VERSION) => {}
        Some(later) if later > VERSION => {
            return Err(Code::LaterVersion.whole(format!(
                "this link has the later format version {later}, and this release reads version {VERSION}; open it in a newer Delay Lab"
            )));
        }
        _ => {
            return Err(
                Code::NotAProblem.whole("this link holds no problem; ask for the whole link again")
            );
        }
    }
    let damaged = || {
        Code::Damaged.whole(
            "this link is cut off or damaged; ask for the whole link again, or for the problem file",
        )
    };
    let unbroken = payload.replace("%20", "").replace("%0D", "").replace("%0A", "");
    let is_digit = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_');
    let digits: Vec<u8> =
        unbroken.bytes().filter(|byte| !byte.is_ascii_whitespace()).take_while(is_digit).collect();
    let packed = URL_SAFE_NO_PAD.decode(digits).map_err(|_| damaged())?;
    match decompress_to_vec_zlib_with_limit(&packed, limits::FILE_BYTES + 1) {
        Ok(file) => Problem::from_bytes(&file),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => {
            let megabytes = limits::FILE_BYTES >> 20;
            Err(Code::TooLarge
                .whole(format!("this link unpacks to more than the size limit of {megabytes} MB")))
        }
        Err(_) => Err(damaged()),
    }
}
