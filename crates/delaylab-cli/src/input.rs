//! Reads a file or standard input, and never much more than the size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use delaylab_io::{Code, InputError, limits};

/// The bytes of a file, or of standard input for `-`. One byte past the limit is enough to be refused.
pub fn read(path: &Path) -> Result<Vec<u8>, InputError> {
    let bounded = |source: &mut dyn Read| {
        let mut bytes = Vec::new();
        source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
    };
    let read = if path == "-" {
        bounded(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| bounded(&mut file))
    };
    read.map_err(|error| Code::Unreadable.whole(format!("cannot read {}: {error}", path.display())))
}
