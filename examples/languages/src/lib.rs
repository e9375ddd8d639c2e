//! Complete lexers for eight languages. Each is generated from its spec in `specs`, and has no
//! callback.

pub mod css {
    include!(concat!(env!("OUT_DIR"), "/css.rs"));
}

pub mod go {
    include!(concat!(env!("OUT_DIR"), "/go.rs"));
}

pub mod javascript {
    include!(concat!(env!("OUT_DIR"), "/javascript.rs"));
}

pub mod lua {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

pub mod php {
    include!(concat!(env!("OUT_DIR"), "/php.rs"));
}

pub mod python {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

pub mod rust {
    include!(concat!(env!("OUT_DIR"), "/rust.rs"));
}

pub mod toml {
    include!(concat!(env!("OUT_DIR"), "/toml.rs"));
}
