#include "document/draft-edits.h"

#include <glib/gi18n.h>

#include "document/delta.h"
#include "document/edit.h"
#include "document/error.h"

#define MAGIC "ibiscope-draft "
#define VERSION 1
#define MAX_HEADER_LINE 65536

static const char *const form_names[] = {
  [IBIS_ENCODING_BYTES] = "bytes",
  [IBIS_ENCODING_UTF16_LE] = "utf-16le",
  [IBIS_ENCODING_UTF16_BE] = "utf-16be",
};

gpointer
ibis_draft_fail_as_damaged(GError **error) {
  g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_READ, _("The draft is damaged."));
  return NULL;
}

static void
append_replacement(gsize offset, IbisText removed, IbisText added, gpointer out) {
  g_string_append_printf(out, "%zu %zu %zu\n", offset, removed.length, added.length);
  g_string_append_len(out, added.data, (gssize)added.length);
  g_string_append_c(out, '\n');
}

static void
append_escaped(GString *out, const char *key, const char *value) {
  g_autofree char *escaped = g_uri_escape_string(value, "/", FALSE);

  g_string_append_printf(out, "%s %s\n", key, escaped);
}

static void
append_encoding(GString *out, const char *key, IbisEncoding encoding) {
  g_string_append_printf(out, "%s %s %d", key, form_names[encoding.form], !!encoding.has_mark);
  if (encoding.has_odd_byte)
    g_string_append_printf(out, " %u", encoding.odd_byte);
  g_string_append_c(out, '\n');
}

GBytes *
ibis_draft_edits_serialize(const IbisDraftState *state, guint base_number,
                           const char *base_digest) {
  GString *out = g_string_new(NULL);

  append_escaped(out, "path", state->path ? state->path : "");
  append_escaped(out, "title", state->title);
  append_escaped(out, "format", ibis_grammar_name(ibis_snapshot_grammar(state->edited)));
  g_string_append_printf(out, "time %" G_GINT64_FORMAT "\nbase %u\nbase-md5 %s\n",
                         g_get_real_time() / G_USEC_PER_SEC, base_number, base_digest);
  append_encoding(out, "base-encoding", ibis_snapshot_encoding(state->saved));
  append_encoding(out, "encoding", ibis_snapshot_encoding(state->edited));
  ibis_for_each_change(state->saved, state->edited, append_replacement, out);

  g_autofree char *digest =
    g_compute_checksum_for_data(G_CHECKSUM_MD5, (const guchar *)out->str, out->len);
  g_autofree char *start = g_strdup_printf(MAGIC "%d\nmd5 %s\n", VERSION, digest);

  return g_string_free_to_bytes(g_string_prepend(out, start));
}

/* What follows @start on the next line, or NULL if that starts otherwise. */
static char *
take_line(IbisText *rest, const char *start) {
  const char *end =
    rest->length > 0 ? memchr(rest->data, '\n', MIN(rest->length, MAX_HEADER_LINE)) : NULL;
  g_autofree char *line = end ? g_strndup(rest->data, end - rest->data) : NULL;

  if (!line || !g_str_has_prefix(line, start))
    return NULL;
  *rest = ibis_text_between(end + 1, ibis_text_end(*rest));
  return g_strdup(line + strlen(start));
}

static gboolean
take_escaped(IbisText *rest, const char *start, char **value) {
  g_autofree char *escaped = take_line(rest, start);

  *value = escaped ? g_uri_unescape_string(escaped, NULL) : NULL;
  return *value != NULL;
}

static gboolean
read_number(const char *text, guint64 limit, guint64 *number) {
  return text && g_ascii_string_to_unsigned(text, 10, 0, limit, number, NULL);
}

static gboolean
take_number(IbisText *rest, const char *start, guint64 limit, guint64 *number) {
  g_autofree char *text = take_line(rest, start);

  return read_number(text, limit, number);
}

static GStrv
take_words(IbisText *rest, const char *start) {
  g_autofree char *line = take_line(rest, start);

  return g_strsplit(line ? line : "", " ", 3);
}

static gboolean
take_encoding(IbisText *rest, const char *start, IbisEncoding *encoding) {
  g_auto(GStrv) words = take_words(rest, start);
  guint64 has_mark = 0;
  guint64 odd_byte = 0;

  if (!words[0] || !read_number(words[1], 1, &has_mark) ||
      (words[2] && !read_number(words[2], G_MAXUINT8, &odd_byte)))
    return FALSE;
  for (IbisEncodingForm form = 0; form < G_N_ELEMENTS(form_names); form++) {
    if (g_str_equal(words[0], form_names[form])) {
      *encoding = (IbisEncoding){form, has_mark != 0, words[2] != NULL, odd_byte};
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean
take_digest(IbisText *rest) {
  g_autofree char *stated = take_line(rest, "md5 ");
  g_autofree char *actual =
    g_compute_checksum_for_data(G_CHECKSUM_MD5, (const guchar *)rest->data, rest->length);

  return g_strcmp0(stated, actual) == 0;
}

IbisDraftEdits *
ibis_draft_edits_parse(GBytes *file, GError **error) {
  g_autoptr(IbisDraftEdits) edits = g_new0(IbisDraftEdits, 1);
  IbisText rest = ibis_text_of_bytes(file);
  guint64 version = 0;
  guint64 seconds = 0;
  guint64 base_number = 0;

  if (take_number(&rest, MAGIC, G_MAXUINT, &version) && version > VERSION) {
    g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_READ,
                        _("The draft was written by a later version of Ibiscope."));
    return NULL;
  }
  if (version != VERSION || !take_digest(&rest) || !take_escaped(&rest, "path ", &edits->path) ||
      !take_escaped(&rest, "title ", &edits->title) || !g_utf8_validate(edits->title, -1, NULL) ||
      !take_escaped(&rest, "format ", &edits->format) ||
      !take_number(&rest, "time ", G_MAXINT64, &seconds) ||
      !take_number(&rest, "base ", G_MAXUINT, &base_number) ||
      !take_escaped(&rest, "base-md5 ", &edits->base_digest) ||
      !take_encoding(&rest, "base-encoding ", &edits->base_encoding) ||
      !take_encoding(&rest, "encoding ", &edits->encoding))
    return ibis_draft_fail_as_damaged(error);

  if (!*edits->path)
    g_clear_pointer(&edits->path, g_free);
  edits->time = (gint64)seconds;
  edits->base_number = base_number;
  edits->replacements =
    g_bytes_new_from_bytes(file, g_bytes_get_size(file) - rest.length, rest.length);
  return g_steal_pointer(&edits);
}

void
ibis_draft_edits_free(IbisDraftEdits *edits) {
  g_free(edits->path);
  g_free(edits->title);
  g_free(edits->format);
  g_free(edits->base_digest);
  g_clear_pointer(&edits->replacements, g_bytes_unref);
  g_free(edits);
}

/* @done is where the replacement before ended. */
static gboolean
take_replacement(IbisText *rest, IbisEdit *edit, gsize *done) {
  g_auto(GStrv) words = take_words(rest, "");
  gsize size = ibis_snapshot_length(ibis_edit_snapshot(edit));
  guint64 offset = 0;
  guint64 removed = 0;
  guint64 added = 0;

  if (!read_number(words[0], size, &offset) || offset < *done ||
      !read_number(words[1], size - offset, &removed) ||
      !read_number(words[2], rest->length, &added) || added == rest->length)
    return FALSE;
  ibis_edit_replace_range(edit, offset, removed, (IbisText){rest->data, added});
  *rest = ibis_text_between(rest->data + added + 1, ibis_text_end(*rest));
  *done = offset + removed;
  return TRUE;
}

IbisSnapshot *
ibis_draft_edits_apply(const IbisDraftEdits *edits, IbisSnapshot *base, GError **error) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(base);
  IbisText rest = ibis_text_of_bytes(edits->replacements);
  gsize done = 0;

  while (rest.length > 0)
    if (!take_replacement(&rest, edit, &done))
      return ibis_draft_fail_as_damaged(error);

  g_autoptr(IbisSnapshot) edited = ibis_edit_apply(edit);

  if (ibis_encoding_equal(edits->encoding, edits->base_encoding))
    return g_steal_pointer(&edited);

  g_autoptr(GBytes) text = ibis_snapshot_slice(edited, 0, ibis_snapshot_length(edited));

  return ibis_snapshot_new(ibis_snapshot_grammar(base), text, edits->encoding, NULL);
}
