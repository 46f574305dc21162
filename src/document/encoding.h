/* How a file's bytes stand for its text. Decoding and encoding again gives the same bytes, even
 * for damaged input. */
#pragma once

#include "document/text.h"

typedef enum {
  IBIS_ENCODING_BYTES, /* ASCII and all that extends it: the text is the bytes themselves */
  IBIS_ENCODING_UTF16_LE,
  IBIS_ENCODING_UTF16_BE,
} IbisEncodingForm;

typedef struct {
  IbisEncodingForm form;
  gboolean has_mark;
  gboolean has_odd_byte; /* UTF-16 that was cut within a character */
  guint8 odd_byte;
} IbisEncoding;

gboolean ibis_encoding_equal(IbisEncoding a, IbisEncoding b);

/* Returns the text without any byte-order mark, UTF-16 as UTF-8. */
GBytes *ibis_encoding_decode(GBytes *file, IbisEncoding *encoding);

/* What stands before and after the text in the file. The second points into @encoding. */
IbisText ibis_encoding_prefix(const IbisEncoding *encoding);
IbisText ibis_encoding_suffix(const IbisEncoding *encoding);

/* Whole lines of text as the file holds them. The result may borrow @text. */
GBytes *ibis_encoding_encode(const IbisEncoding *encoding, IbisText text);
