#include "document/slice.h"

#include "document/line-edit.h"

typedef struct {
  gsize offset;
  guint position;
} LineStart;

guint
ibis_slice_last_line_of(const IbisSnapshot *snapshot) {
  guint n_sections = ibis_snapshot_n_sections(snapshot);
  const IbisSection *last = n_sections ? ibis_snapshot_section(snapshot, n_sections - 1) : NULL;

  return last ? ibis_snapshot_line(snapshot, last, last->n_line_ends) : 1;
}

/* Makes @offset count from the start of the section returned, which is NULL in an empty file. */
static const IbisSection *
section_at(const IbisSnapshot *snapshot, gsize *offset) {
  guint n_sections = ibis_snapshot_n_sections(snapshot);

  for (guint i = 0; i < n_sections; i++) {
    const IbisSection *section = ibis_snapshot_section(snapshot, i);

    if (*offset < section->text.length || i + 1 == n_sections)
      return section;
    *offset -= section->text.length;
  }
  return NULL;
}

guint
ibis_slice_line_of(const IbisSnapshot *snapshot, gsize offset) {
  const IbisSection *section = section_at(snapshot, &offset);
  guint line = 0;

  if (!section)
    return 1;
  if (offset >= section->text.length)
    return ibis_slice_last_line_of(snapshot);
  for (IbisText rest = section->text;; line++) {
    ibis_text_next_line(&rest);
    if (section->text.length - rest.length > offset)
      return ibis_snapshot_line(snapshot, section, line);
  }
}

/* NUL outside the file. */
static char
byte_at(const IbisSnapshot *snapshot, gsize offset) {
  const IbisSection *section = section_at(snapshot, &offset);

  return (char)(section && offset < section->text.length ? section->text.data[offset] : '\0');
}

static gsize
end_of_line(const IbisSnapshot *snapshot, guint line) {
  if (line == ibis_slice_last_line_of(snapshot))
    return ibis_snapshot_length(snapshot);

  gsize last = ibis_snapshot_line_offset(snapshot, line + 1) - 1;

  return last - (byte_at(snapshot, last) == '\n' && byte_at(snapshot, last - 1) == '\r');
}

static void
decode(IbisSlice *slice) {
  IbisText rest = ibis_text_of_bytes(slice->bytes);
  LineStart start = {slice->start, 0};

  g_array_append_val(slice->lines, start);
  while (rest.length > 0) {
    gunichar c = ibis_charset_next(slice->charset, &rest);

    start.position++;
    if (c < 0x80)
      g_string_append_c(slice->shown, (char)c);
    else
      g_string_append_unichar(slice->shown, c);
    if (c == '\n') {
      start.offset = slice->end - rest.length;
      g_array_append_val(slice->lines, start);
    }
  }
}

IbisSlice *
ibis_slice_new(IbisSnapshot *snapshot, IbisCharset *charset, guint first_line, guint last_line) {
  IbisSlice *slice = g_new(IbisSlice, 1);
  guint limit = ibis_slice_last_line_of(snapshot);

  slice->snapshot = ibis_snapshot_ref(snapshot);
  slice->first_line = CLAMP(first_line, 1, limit);
  slice->last_line = CLAMP(last_line, slice->first_line, limit);
  slice->start = ibis_snapshot_line_offset(snapshot, slice->first_line);
  slice->end = end_of_line(snapshot, slice->last_line);
  slice->shown = g_string_sized_new(slice->end - slice->start);
  slice->charset = charset;
  slice->bytes = ibis_snapshot_slice(snapshot, slice->start, slice->end);
  slice->lines = g_array_new(FALSE, FALSE, sizeof(LineStart));
  decode(slice);
  return slice;
}

void
ibis_slice_free(IbisSlice *slice) {
  ibis_snapshot_unref(slice->snapshot);
  g_string_free(slice->shown, TRUE);
  g_bytes_unref(slice->bytes);
  g_array_unref(slice->lines);
  g_free(slice);
}

static gboolean
stands_at(const IbisSlice *slice, const IbisSnapshot *snapshot, gint64 line) {
  gsize start = ibis_snapshot_line_offset(snapshot, (guint)MAX(line, 1));
  g_autoptr(GBytes) bytes = ibis_snapshot_slice(snapshot, start, start + slice->end - slice->start);

  return line >= 1 && g_bytes_equal(bytes, slice->bytes);
}

/* How far the keyword that holds @line has moved. */
static gint64
keyword_shift(const IbisSnapshot *old, const IbisSnapshot *snapshot, guint line, gint64 fallback) {
  const IbisNode *before = ibis_snapshot_node_at_line(old, line);
  const IbisNode *after = ibis_snapshot_counterpart(snapshot, old, before);

  return after
           ? (gint64)ibis_snapshot_node_line(snapshot, after) - ibis_snapshot_node_line(old, before)
           : fallback;
}

IbisSlice *
ibis_slice_follow(const IbisSlice *slice, IbisSnapshot *snapshot, IbisCharset *charset) {
  const IbisSnapshot *old = slice->snapshot;
  gint64 growth = (gint64)ibis_slice_last_line_of(snapshot) - ibis_slice_last_line_of(old);
  gint64 first = slice->first_line;
  gint64 last = slice->last_line;

  if (growth == 0 || stands_at(slice, snapshot, first))
    return ibis_slice_new(snapshot, charset, first, last);
  if (stands_at(slice, snapshot, first + growth))
    return ibis_slice_new(snapshot, charset, first + growth, last + growth);
  first += first > 1 ? keyword_shift(old, snapshot, slice->first_line, 0) : 0;
  return ibis_slice_new(snapshot, charset, MAX(first, 1), MAX(last + growth, 1));
}

/* Walks to the last character boundary that is past neither limit. */
static LineStart
walk(const IbisSlice *slice, gsize offset, guint position) {
  guint low = 0;

  for (guint high = slice->lines->len; high - low > 1;) {
    guint middle = low + (high - low) / 2;
    LineStart start = g_array_index(slice->lines, LineStart, middle);

    if (start.offset <= offset && start.position <= position)
      low = middle;
    else
      high = middle;
  }

  LineStart at = g_array_index(slice->lines, LineStart, low);
  IbisText rest = {(const char *)g_bytes_get_data(slice->bytes, NULL) + (at.offset - slice->start),
                   slice->end - at.offset};

  while (rest.length > 0 && at.position < position) {
    ibis_charset_next(slice->charset, &rest);
    if (slice->end - rest.length > offset)
      break;
    at = (LineStart){slice->end - rest.length, at.position + 1};
  }
  return at;
}

gsize
ibis_slice_offset(const IbisSlice *slice, guint position) {
  return walk(slice, G_MAXSIZE, position).offset;
}

guint
ibis_slice_position(const IbisSlice *slice, gsize offset) {
  return walk(slice, offset, G_MAXUINT).position;
}

gsize
ibis_slice_line_offset(const IbisSlice *slice, guint line) {
  g_return_val_if_fail(line >= slice->first_line && line <= slice->last_line, slice->end);
  return g_array_index(slice->lines, LineStart, line - slice->first_line).offset;
}

static const char *
local_line_end(const IbisSnapshot *snapshot, gsize offset) {
  const IbisSection *section = section_at(snapshot, &offset);

  return section ? ibis_line_end_at(snapshot, section, section->text.data + offset) : "\n";
}

/* Where line ends are mixed, an edit can bring a CR up against an LF, and two would become one. */
static void
keep_line_ends_apart(GString *bytes, char before, char after) {
  if (before == '\r' && (bytes->len > 0 ? bytes->str[0] : after) == '\n')
    g_string_prepend_c(bytes, '\n');
  if (after == '\n' && bytes->len > 0 && bytes->str[bytes->len - 1] == '\r')
    g_string_append_c(bytes, '\n');
}

gboolean
ibis_slice_replace(const IbisSlice *slice, IbisEdit *edit, guint from, guint to, const char *text,
                   GError **error) {
  const IbisSnapshot *snapshot = slice->snapshot;
  gsize start = ibis_slice_offset(slice, from);
  gsize end = ibis_slice_offset(slice, to);
  g_autoptr(GString) bytes =
    ibis_charset_encode(slice->charset, text, local_line_end(snapshot, start), error);

  if (!bytes)
    return FALSE;
  keep_line_ends_apart(bytes, byte_at(snapshot, start - 1), byte_at(snapshot, end));
  ibis_edit_replace_range(edit, start, end - start, (IbisText){bytes->str, bytes->len});
  return TRUE;
}
