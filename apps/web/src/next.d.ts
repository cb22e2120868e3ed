// Next's own declarations, of CSS modules among others, so that types can be checked before any build.
/// <reference types="next" />
