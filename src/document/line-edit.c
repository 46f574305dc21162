#include "document/line-edit.h"

#include <glib/gi18n.h>

#include "document/error.h"

#define TAB_WIDTH 8

gboolean
ibis_value_fits(const IbisSection *section, const char *at, const char *value,
                gboolean takes_blanks, GError **error) {
  char comment_char = ibis_section_comment_char_at(section, at);
  IbisText trimmed = ibis_text_trim(ibis_text(value));

  if (!g_utf8_validate(value, -1, NULL))
    return ibis_refuse(error, _("The value is not valid text."));
  if (trimmed.length == 0)
    return ibis_refuse(
      error, _("A value cannot be empty. Write NA for no value, or NC for no connection."));
  for (const char *p = value; *p; p = g_utf8_next_char(p)) {
    gunichar c = g_utf8_get_char(p);

    if (g_unichar_isspace(c) && !(takes_blanks && c == ' '))
      return ibis_refuse(error,
                         _("A value cannot contain white space, which separates the columns."));
    if (g_unichar_iscntrl(c))
      return ibis_refuse(error, _("A value cannot contain a control character."));
  }
  if (strchr(value, comment_char))
    return ibis_refuse(error, _("A value cannot contain “%c”, which starts a comment."),
                       comment_char);
  return trimmed.data[0] != '[' ||
         ibis_refuse(error, _("A value cannot start with “[”, which starts a keyword."));
}

gsize
ibis_screen_column(const IbisSection *section, const char *at) {
  gsize column = 0;

  for (const char *p = ibis_section_line_around(section, at).data; p < at; p++)
    column += *p == '\t' ? TAB_WIDTH - column % TAB_WIDTH : 1;
  return column;
}

static const char *
line_end_before(IbisText text, const char *at) {
  if (at == text.data)
    return NULL;
  if (at[-1] == '\r')
    return "\r";
  if (at[-1] == '\n')
    return at - 1 > text.data && at[-2] == '\r' ? "\r\n" : "\n";
  return NULL;
}

const char *
ibis_line_end_at(const IbisSnapshot *snapshot, const IbisSection *section, const char *at) {
  IbisText line = ibis_section_line_around(section, at);
  const char *next = ibis_skip_line_end(ibis_text_end(line), ibis_text_end(section->text));
  const char *found = line_end_before(section->text, next > ibis_text_end(line) ? next : line.data);
  int index = ibis_snapshot_section_index(snapshot, section);

  if (!found && index > 0) {
    IbisText previous = ibis_snapshot_section(snapshot, index - 1)->text;

    found = line_end_before(previous, ibis_text_end(previous));
  }
  return found ? found : "\n";
}

void
ibis_edit_replace_aligned(IbisEdit *edit, const IbisSection *section, IbisText span,
                          IbisText text) {
  const char *line_end = ibis_text_end(ibis_section_line_around(section, span.data));
  const char *gap = ibis_text_end(span);
  const char *next = gap;

  while (next < line_end && *next == ' ')
    next++;
  if (next == gap || next == line_end || *next == '\t') {
    ibis_edit_replace(edit, section, span, text);
    return;
  }

  g_autoptr(GString) padded = g_string_new_len(text.data, (gssize)text.length);

  do
    g_string_append_c(padded, ' ');
  while (padded->len < (gsize)(next - span.data));
  ibis_edit_replace(edit, section, ibis_text_between(span.data, next),
                    (IbisText){padded->str, padded->len});
}

/* The line end goes before each line when they follow a line's text, so that a file with no final
 * line end keeps that form. */
static void
insert(IbisEdit *edit, const IbisSection *section, const char *at, IbisText lines,
       gboolean follows_text) {
  const char *line_end = ibis_line_end_at(ibis_edit_snapshot(edit), section, at);
  g_autoptr(GString) text = g_string_new(follows_text ? line_end : "");

  for (gsize i = 0; i < lines.length; i++) {
    if (lines.data[i] == '\n')
      g_string_append(text, line_end);
    else
      g_string_append_c(text, lines.data[i]);
  }
  if (!follows_text)
    g_string_append(text, line_end);
  ibis_edit_replace(edit, section, (IbisText){at, 0}, (IbisText){text->str, text->len});
}

void
ibis_edit_insert_before(IbisEdit *edit, const IbisSection *section, const char *at,
                        IbisText lines) {
  insert(edit, section, ibis_section_line_around(section, at).data, lines, FALSE);
}

void
ibis_edit_insert_after(IbisEdit *edit, const IbisSection *section, const char *at, IbisText lines) {
  insert(edit, section, ibis_text_end(ibis_section_line_around(section, at)), lines, TRUE);
}

void
ibis_edit_delete_line(IbisEdit *edit, const IbisSection *section, const char *at) {
  IbisText line = ibis_section_line_around(section, at);
  const char *next = ibis_skip_line_end(ibis_text_end(line), ibis_text_end(section->text));

  ibis_edit_replace(edit, section, ibis_text_between(line.data, next), ibis_text(""));
}

const char *
ibis_node_last_text(const IbisNode *node, gboolean with_children) {
  while (with_children && node->children)
    for (node = node->children; node->next;)
      node = node->next;

  const char *last = node->argument.data;

  if (node->n_params > 0)
    last = MAX(last, node->params[node->n_params - 1].name.data);
  if (node->n_rows > 0)
    last = MAX(last, ibis_node_row(node, node->n_rows - 1).data);
  return last;
}
