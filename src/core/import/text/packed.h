/* Text that was packed with gzip, or alone in a zip file, as archives hand it out. */
#pragma once

/* Decoded. NULL for any other file. */
char *mf_text_unpack(const char *path);
