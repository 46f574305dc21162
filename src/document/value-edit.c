#include "document/value-edit.h"

#include "document/line-edit.h"

static gboolean
has_corners(const IbisField *field) {
  return field && (field->type == IBIS_VALUE_CORNERS || field->type == IBIS_VALUE_RATIOS);
}

static gboolean
takes_blanks(const IbisField *field, IbisCorner corner) {
  if (corner != IBIS_CORNER_NONE)
    return FALSE;
  return !field || has_corners(field) || field->type == IBIS_VALUE_TEXT ||
         field->type == IBIS_VALUE_WORDS || field->type == IBIS_VALUE_HEADINGS;
}

/* @values is a subparameter or, in the guise of one, an argument. */
static IbisSnapshot *
set_value(IbisSnapshot *snapshot, const IbisSection *section, const IbisParam *values,
          IbisCorner corner, const char *value, GError **error) {
  if (!ibis_value_fits(section, values->text.data, value, takes_blanks(values->field, corner),
                       error))
    return NULL;

  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  g_autoptr(GString) text = g_string_new(NULL);
  IbisText span = corner == IBIS_CORNER_NONE ? values->text : ibis_param_word(values, corner);
  IbisText trimmed = ibis_text_trim(ibis_text(value));

  if (span.length == 0) {
    span = (IbisText){values->text.data + values->text.length, 0};
    if (!ibis_is_blank(span.data[-1]))
      g_string_append_c(text, ' ');
    for (IbisCorner earlier = 0; earlier < corner; earlier++)
      if (!ibis_param_word(values, earlier).data)
        g_string_append(text, "NA ");
  }
  g_string_append_len(text, trimmed.data, (gssize)trimmed.length);
  ibis_edit_replace_aligned(edit, section, span, (IbisText){text->str, text->len});
  return ibis_edit_apply(edit);
}

IbisSnapshot *
ibis_argument_set(IbisSnapshot *snapshot, const IbisNode *node, IbisCorner corner,
                  const char *value, GError **error) {
  IbisParam values = {.field = &node->keyword->argument, .text = node->argument};

  return set_value(snapshot, node->section, &values, corner, value, error);
}

IbisSnapshot *
ibis_param_set(IbisSnapshot *snapshot, const IbisNode *node, const IbisParam *param,
               IbisCorner corner, const char *value, GError **error) {
  return set_value(snapshot, node->section, param, corner, value, error);
}

/* The last subparameter that stands before the rows, or NULL. */
static const IbisParam *
last_leading_param(const IbisNode *node) {
  const IbisParam *last = NULL;

  for (guint i = 0; i < node->n_params && !node->params[i].after_rows; i++)
    last = &node->params[i];
  return last;
}

IbisSnapshot *
ibis_param_add(IbisSnapshot *snapshot, const IbisNode *node, const IbisField *field,
               const char *value, GError **error) {
  const IbisParam *last = last_leading_param(node);
  const char *at = last ? last->name.data : node->argument.data;

  if (!ibis_value_fits(node->section, at, value, takes_blanks(field, IBIS_CORNER_NONE), error))
    return NULL;

  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  g_autofree char *trimmed = g_strstrip(g_strdup(value));
  int indent = last ? (int)ibis_screen_column(node->section, last->name.data) : 0;
  int width = last && !last->has_equals
                ? (int)ibis_screen_column(node->section, last->text.data) - indent - 1
                : 0;
  g_autoptr(GString) line = g_string_new(NULL);

  if (field->type == IBIS_VALUE_NUMBER)
    g_string_printf(line, "%*s%s = %s", indent, "", field->name, trimmed);
  else
    g_string_printf(line, "%*s%-*s %s", indent, "", MAX(width, 0), field->name, trimmed);
  for (guint count = ibis_text_count_words(ibis_text(trimmed));
       has_corners(field) && count < IBIS_N_CORNERS; count++)
    g_string_append(line, " NA");
  ibis_edit_insert_after(edit, node->section, at, (IbisText){line->str, line->len});
  return ibis_edit_apply(edit);
}

IbisSnapshot *
ibis_param_remove(IbisSnapshot *snapshot, const IbisNode *node, const IbisParam *param) {
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);

  ibis_edit_delete_line(edit, node->section, param->name.data);
  return ibis_edit_apply(edit);
}

/* The span of each line of ibis_node_free_text(); absent for the empty line between paragraphs. */
static GArray *
free_text_spans(const IbisNode *node) {
  GArray *spans = g_array_new(FALSE, TRUE, sizeof(IbisText));
  guint previous_line = node->argument_line;

  if (node->argument.length > 0)
    g_array_append_vals(spans, &node->argument, 1);
  for (guint row = 0; row < node->n_rows; row++) {
    IbisText span = ibis_node_row(node, row);

    if (spans->len > 0 && node->rows[row].line > previous_line + 1)
      g_array_set_size(spans, spans->len + 1);
    g_array_append_val(spans, span);
    previous_line = node->rows[row].line;
  }
  return spans;
}

static gboolean
line_fits(const IbisNode *node, const char *line, GError **error) {
  g_autofree char *plain = g_strdelimit(g_strdup(line), "\t", ' ');
  /* Such a line is indented, so it may start with a bracket. */
  g_autofree char *guarded = g_strconcat("x", plain, NULL);

  return ibis_value_fits(node->section, node->argument.data, guarded, TRUE, error);
}

static int
free_text_indent(const IbisNode *node) {
  gsize indent =
    node->n_rows > 0 ? G_MAXINT : ibis_screen_column(node->section, node->argument.data);

  for (guint row = 0; row < node->n_rows; row++)
    indent = MIN(indent, ibis_screen_column(node->section, ibis_node_row(node, row).data));
  return (int)indent;
}

static void
remove_text(IbisEdit *edit, const IbisNode *node, IbisText span) {
  IbisText line = ibis_section_line_around(node->section, span.data);

  if (ibis_text_trim(line).length == span.length)
    ibis_edit_delete_line(edit, node->section, span.data);
  else
    ibis_edit_replace_aligned(edit, node->section, span, ibis_text(""));
}

/* Removes the blank lines between two lines of text. */
static void
remove_gap(IbisEdit *edit, const IbisNode *node, IbisText above, IbisText below) {
  IbisText rest =
    ibis_text_between(above.data, ibis_section_line_around(node->section, below.data).data);

  for (IbisText line; (line = ibis_text_next_line(&rest)).data;)
    if (ibis_text_trim(line).length == 0)
      ibis_edit_replace(edit, node->section, ibis_text_between(line.data, rest.data),
                        ibis_text(""));
}

/* Puts @n_lines of @lines in place of the spans from @first up to @stop. */
static void
replace_lines(IbisEdit *edit, const IbisNode *node, const GArray *spans, guint first, guint stop,
              char **lines, guint n_lines) {
  const IbisText *span = (const IbisText *)spans->data;
  g_autoptr(GString) added = g_string_new(NULL);
  int indent = free_text_indent(node);
  guint taken = 0;

  /* A line that is merely reworded stays in its place, and so keeps its comment beside it. */
  for (; first < stop && taken < n_lines && span[first].data &&
         ibis_text_trim(ibis_text(lines[taken])).length > 0 &&
         !(ibis_screen_column(node->section, span[first].data) == 0 && strchr(lines[taken], '['));
       first++)
    ibis_edit_replace_aligned(edit, node->section, span[first],
                              ibis_text_trim(ibis_text(lines[taken++])));
  for (guint i = taken; i < n_lines; i++) {
    int own_indent = MAX(indent, lines[i][0] == '[');

    g_string_append_printf(added, "%s%*s%s", i > taken ? "\n" : "", *lines[i] ? own_indent : 0, "",
                           lines[i]);
  }
  if (taken < n_lines && first > 0 && !span[first - 1].data)
    ibis_edit_insert_before(edit, node->section, span[first].data,
                            (IbisText){added->str, added->len});
  else if (taken < n_lines)
    ibis_edit_insert_after(edit, node->section,
                           first > 0 ? span[first - 1].data : node->argument.data,
                           (IbisText){added->str, added->len});
  for (guint i = first; i < stop; i++) {
    if (span[i].data)
      remove_text(edit, node, span[i]);
    else
      remove_gap(edit, node, span[i - 1], span[i + 1]);
  }
}

IbisSnapshot *
ibis_free_text_set(IbisSnapshot *snapshot, const IbisNode *node, const char *text, GError **error) {
  g_autofree char *old_text = ibis_node_free_text(node);
  g_autofree char *new_text = g_strchomp(g_strdup(text));
  g_auto(GStrv) old = g_strsplit(old_text, "\n", -1);
  g_auto(GStrv) new = g_strsplit(new_text, "\n", -1);
  g_autoptr(GArray) spans = free_text_spans(node);
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  guint n_old = spans->len;
  guint n_new = g_strv_length(new);
  guint first = 0;

  g_return_val_if_fail(g_strv_length(old) == n_old, NULL);
  while (first < MIN(n_old, n_new) && strcmp(old[first], new[first]) == 0)
    first++;
  for (; MIN(n_old, n_new) > MAX(first, 1) && strcmp(old[n_old - 1], new[n_new - 1]) == 0; n_new--)
    n_old--;
  for (guint i = first; i < n_new; i++)
    if (!line_fits(node, g_strchomp(new[i]), error))
      return NULL;
  replace_lines(edit, node, spans, first, n_old, new + first, n_new - first);
  return ibis_edit_apply(edit);
}
