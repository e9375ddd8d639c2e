//! Writes generated files so that no reader ever sees half of one.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Whether the file at `path` holds `text`, allowing for a checkout that made its lines CRLF.
pub fn is_fresh(path: &Path, text: &str) -> io::Result<bool> {
    match fs::read(path) {
        Ok(bytes) => {
            Ok(String::from_utf8(bytes).is_ok_and(|old| old.replace("\r\n", "\n") == text))
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(false),
        Err(error) => Err(error),
    }
}

/// Makes `text` the content of `path`, by renaming a finished file over it. A fresh file is
/// left alone, so that nothing is rebuilt.
pub fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe, such as /dev/stdout, must not be renamed over.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    if is_fresh(path, text)? {
        return Ok(());
    }
    // Through a symbolic link, it is the target that changes.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let draft = path.with_file_name(format!(".{name}.{}.tmp", std::process::id()));
    let written = fs::File::create(&draft).and_then(|mut file| {
        file.write_all(text.as_bytes())?;
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()?;
        drop(file);
        fs::rename(&draft, &path)
    });
    written.inspect_err(|_| _ = fs::remove_file(&draft))
}
