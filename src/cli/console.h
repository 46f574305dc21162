/* All that the program prints. It is UTF-8 in every locale, and safe for a terminal. */
#pragma once

#include <glib.h>

typedef struct {
  int write_errno; /* of the first failed write to standard output, or 0 */
} IbisConsole;

/* Writes bytes that are already safe, such as CSV or JSON, to standard output. */
void ibis_console_write(IbisConsole *console, const char *data, gsize length);
void ibis_console_write_bytes(IbisConsole *console, GBytes *bytes);

/* Writes @text and empties it. */
void ibis_console_drain(IbisConsole *console, GString *text);

/* Sends on what is buffered. Returns FALSE if any write has failed. */
gboolean ibis_console_flush(IbisConsole *console);

/* The functions below make one line each, in which control characters and bytes that are not UTF-8
 * are replaced by visible ones. */
void ibis_append_line(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);
void ibis_console_print(IbisConsole *console, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* To standard error, after the program's name. */
void ibis_console_complain(IbisConsole *console, const char *format, ...) G_GNUC_PRINTF(2, 3);
