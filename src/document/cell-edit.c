#include "document/cell-edit.h"

#include <glib/gi18n.h>

#include "document/error.h"

#define TAB_WIDTH 8
#define DEFAULT_GAP 2

/* How far to look for a row that shows where a new column belongs. */
#define NEIGHBOURHOOD 50

static gboolean
refuse(GError **error, const char *reason) {
  g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_INVALID_VALUE, reason);
  return FALSE;
}

gboolean
ibis_cell_accepts(const IbisNode *table, guint row, guint column, const char *value,
                  GError **error) {
  g_return_val_if_fail(row < table->n_rows && column < ibis_keyword_n_columns(table->keyword),
                       FALSE);

  char comment_char = ibis_section_comment_char_at(table->section, ibis_node_row(table, row).data);
  gboolean takes_blanks = table->keyword->columns[column].type == IBIS_VALUE_TEXT;

  if (!g_utf8_validate(value, -1, NULL))
    return refuse(error, _("The value is not valid text."));
  if (ibis_text_trim(ibis_text(value)).length == 0)
    return refuse(error,
                  _("A cell cannot be empty. Write NA for no value, or NC for no connection."));
  for (const char *p = value; *p; p = g_utf8_next_char(p)) {
    gunichar c = g_utf8_get_char(p);

    if (g_unichar_isspace(c) && !(takes_blanks && c == ' '))
      return refuse(error, _("A value cannot contain white space, which separates the columns."));
    if (g_unichar_iscntrl(c))
      return refuse(error, _("A value cannot contain a control character."));
  }
  if (strchr(value, comment_char)) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_INVALID_VALUE,
                _("A value cannot contain “%c”, which starts a comment."), comment_char);
    return FALSE;
  }
  return value[0] != '[' ||
         refuse(error, _("A value cannot start with “[”, which starts a keyword."));
}

static gsize
width_of(IbisText text) {
  gsize width = 0;

  for (gsize i = 0; i < text.length; i++)
    width += text.data[i] == '\t' ? TAB_WIDTH - width % TAB_WIDTH : 1;
  return width;
}

/* The screen column of @at in its line. */
static gsize
column_of(const IbisSection *section, const char *at) {
  return width_of(ibis_text_between(ibis_section_line_around(section, at).data, at));
}

static void
append_spaces(GString *text, gsize count) {
  for (gsize i = 0; i < count; i++)
    g_string_append_c(text, ' ');
}

/* Replaces @span, and takes up the change of width in the spaces after it, so that what follows
 * stays in its column where it can. Tabs are left alone. */
static void
replace_aligned(IbisEdit *edit, const IbisSection *section, IbisText span, IbisText text) {
  const char *line_end = ibis_text_end(ibis_section_line_around(section, span.data));
  const char *gap = ibis_text_end(span);
  const char *next = gap;
  g_autoptr(GString) padded = g_string_new_len(text.data, (gssize)text.length);

  while (next < line_end && *next == ' ')
    next++;
  if (next == gap || next == line_end || *next == '\t') {
    ibis_edit_replace(edit, section, span, text);
    return;
  }

  gsize room = next - span.data;

  append_spaces(padded, room > text.length ? room - text.length : 1);
  ibis_edit_replace(edit, section, ibis_text_between(span.data, next),
                    (IbisText){padded->str, padded->len});
}

/* A word at @place in a nearby row, or else in the headings. */
static IbisText
find_model_word(const IbisNode *table, guint row, guint place) {
  for (guint distance = 1; distance <= NEIGHBOURHOOD; distance++) {
    const guint candidates[] = {row - distance, row + distance};

    for (gsize i = 0; i < G_N_ELEMENTS(candidates); i++) {
      IbisText word = candidates[i] < table->n_rows
                        ? ibis_text_word(ibis_node_row(table, candidates[i]), place)
                        : (IbisText){0};

      if (word.data)
        return word;
    }
  }
  return ibis_text_word(table->argument, place - 1);
}

static const IbisField *
field_at(const IbisNode *table, guint place) {
  guint column = 0;

  while (table->position[column] != place)
    column++;
  return &table->keyword->columns[column];
}

static guint
legal_width(const IbisKeyword *keyword, guint least) {
  while (!ibis_keyword_allows_width(keyword, least) && least < ibis_keyword_n_columns(keyword))
    least++;
  return least;
}

static void
append_words(IbisEdit *edit, const IbisSection *section, const char *at, const GString *words) {
  replace_aligned(edit, section, (IbisText){at, 0}, (IbisText){words->str, words->len});
}

static void
grow_row(IbisEdit *edit, const IbisNode *table, guint row, guint width, guint place,
         const char *value) {
  IbisText line = ibis_node_row(table, row);
  gboolean uses_tabs = memchr(line.data, '\t', line.length) != NULL;
  gsize start = column_of(table->section, ibis_text_end(line));
  g_autoptr(GString) words = g_string_new(NULL);

  for (guint i = ibis_node_n_cells(table, row); i < width; i++) {
    const char *filler = field_at(table, i)->filler;
    IbisText model = find_model_word(table, row, i);
    gsize here = start + words->len;
    gsize wanted = model.data ? column_of(table->section, model.data) : here + DEFAULT_GAP;

    if (uses_tabs)
      g_string_append_c(words, '\t');
    else
      append_spaces(words, wanted > here ? wanted - here : 1);
    g_string_append(words, i == place ? value : (filler ? filler : "NA"));
  }
  append_words(edit, table->section, ibis_text_end(line), words);
}

static void
complete_headings(IbisEdit *edit, const IbisNode *table, guint width) {
  g_autoptr(GString) words = g_string_new(NULL);

  if (table->keyword->argument.type != IBIS_VALUE_HEADINGS)
    return;
  for (guint i = ibis_text_count_words(table->argument) + 1; i < width; i++) {
    append_spaces(words, DEFAULT_GAP);
    g_string_append(words, field_at(table, i)->name);
  }
  if (words->len > 0)
    append_words(edit, table->section, ibis_text_end(table->argument), words);
}

IbisSnapshot *
ibis_cell_set(IbisSnapshot *snapshot, const IbisNode *table, guint row, guint column,
              const char *value, GError **error) {
  if (!ibis_cell_accepts(table, row, column, value, error))
    return NULL;

  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  IbisText cell = ibis_node_cell(table, row, column);

  if (cell.data) {
    replace_aligned(edit, table->section, cell, ibis_text_trim(ibis_text(value)));
  } else {
    guint width = legal_width(table->keyword, table->position[column] + 1U);

    grow_row(edit, table, row, width, table->position[column], value);
    complete_headings(edit, table, width);
  }
  return ibis_edit_apply(edit);
}
