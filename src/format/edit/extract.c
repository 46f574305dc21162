#include "format/edit/extract.h"

#include "document/keyword-line.h"
#include "document/line-edit.h"
#include "format/edit/edit-private.h"
#include "format/model.h"

typedef struct {
  const IbisSnapshot *snapshot;
  GString *text;
  const char *line_end;
  char comment_char; /* in force at the end of @text */
} Writer;

gboolean
ibis_node_can_extract(const IbisNode *node) {
  return ibis_node_is(node, IBIS_KW_COMPONENT) || ibis_node_is(node, IBIS_KW_MODEL) ||
         ibis_node_is(node, IBIS_KW_MODEL_SELECTOR);
}

/* The set of sections that hold @node and all that it leads to. */
static GHashTable *
find_needed_sections(const IbisSnapshot *snapshot, const IbisNode *node) {
  GHashTable *sections = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) roots = g_ptr_array_new();

  g_ptr_array_add(roots, (gpointer)node);
  g_hash_table_add(sections, (gpointer)node->section);
  for (guint i = 0; i < roots->len; i++) {
    g_autoptr(GArray) mentions = ibis_mentions_of_roots(g_ptr_array_index(roots, i));

    for (guint m = 0; m < mentions->len; m++) {
      const IbisNode *target =
        ibis_mention_target(snapshot, &g_array_index(mentions, IbisReference, m));

      if (target && g_hash_table_add(sections, (gpointer)target->section))
        g_ptr_array_add(roots, (gpointer)target);
    }
  }
  return sections;
}

static G_GNUC_PRINTF(2, 3) void write_line(Writer *writer, const char *format, ...) {
  va_list arguments;

  va_start(arguments, format);
  g_string_append_vprintf(writer->text, format, arguments);
  va_end(arguments);
  g_string_append(writer->text, writer->line_end);
}

/* Copies whole lines, which were written for the comment character @before and leave @after. */
static void
copy_lines(Writer *writer, IbisText lines, char before, char after) {
  if (lines.length == 0)
    return;
  if (writer->comment_char != before)
    write_line(writer, "[Comment Char] %c_char", before);
  g_string_append_len(writer->text, lines.data, (gssize)lines.length);
  if (!ibis_is_line_end(lines.data[lines.length - 1]))
    g_string_append(writer->text, writer->line_end);
  writer->comment_char = after;
}

static gboolean
is_header(const IbisSection *section) {
  return !section->nodes || !ibis_keyword_starts_section(section->nodes->keyword);
}

/* Past the line end of the line that holds @at. */
static const char *
after_line(const IbisSection *section, const char *at) {
  return ibis_skip_line_end(ibis_text_end(ibis_section_line_around(section, at)),
                            ibis_text_end(section->text));
}

/* Where the comments at the end of @section start. They introduce the next one, except in the
 * header, where they may be its licence. */
static const char *
find_trailing_comments(const IbisSection *section) {
  const char *last = section->text.data;

  if (is_header(section))
    return ibis_text_end(section->text);
  /* A header keyword can interrupt a table, so the last node need not have the last text. */
  for (const IbisNode *node = section->nodes; node; node = ibis_node_walk(node, NULL))
    last = MAX(last, ibis_node_last_text(node, FALSE));
  return after_line(section, last);
}

static void
copy_section(Writer *writer, guint index) {
  const IbisSection *section = ibis_snapshot_section(writer->snapshot, index);
  char comment_char = section->before.comment_char;

  if (index > 0) {
    const IbisSection *previous = ibis_snapshot_section(writer->snapshot, index - 1);

    copy_lines(writer,
               ibis_text_between(find_trailing_comments(previous), ibis_text_end(previous->text)),
               comment_char, comment_char);
  }
  copy_lines(writer, ibis_text_between(section->text.data, find_trailing_comments(section)),
             comment_char, section->after.comment_char);
}

/* Some files have a [Copyright] or the like far below the header. */
static void
copy_header_keywords(Writer *writer, const IbisSection *section) {
  for (const IbisNode *node = section->nodes; node; node = node->next) {
    if (!(node->keyword->flags & IBIS_KEYWORD_HEADER) || ibis_node_is(node, IBIS_KW_COMMENT_CHAR))
      continue;

    const char *last = ibis_node_last_text(node, FALSE);

    copy_lines(writer, ibis_text_between(node->source.data, after_line(section, last)),
               node->comment_char, ibis_section_comment_char_at(section, last));
  }
}

static IbisModelTraits
traits_of(const IbisSnapshot *snapshot, const IbisNode *node) {
  IbisModelTraits traits = 0;

  if (ibis_node_is(node, IBIS_KW_MODEL))
    return ibis_model_traits(node);
  for (guint row = 0; row < node->n_rows; row++) {
    const IbisNode *model =
      ibis_snapshot_find(snapshot, IBIS_KW_MODEL, ibis_node_cell(node, row, IBIS_SELECTOR_MODEL));

    traits |= model ? ibis_model_traits(model) : 0;
  }
  return traits;
}

static void
write_pins(Writer *writer, const char *model, IbisModelTraits traits) {
  write_line(writer, "[Pin]  signal_name  model_name");
  if (traits & IBIS_MODEL_SERIES) {
    gboolean is_switch = (traits & IBIS_MODEL_SWITCH) != 0;

    write_line(writer, "1      A            NC");
    write_line(writer, "2      B            NC");
    write_line(writer, "[Series Pin Mapping]  pin_2  model_name%s",
               is_switch ? "  function_table_group" : "");
    write_line(writer, "1                     2      %s%s", model, is_switch ? "  1" : "");
    if (is_switch) {
      write_line(writer, "[Series Switch Groups]");
      write_line(writer, "On 1 /");
      write_line(writer, "Off 1 /");
    }
  } else if (traits & IBIS_MODEL_TRUE_DIFFERENTIAL) {
    write_line(writer, "1      PAD_P        %s", model);
    write_line(writer, "2      PAD_N        %s", model);
    write_line(writer, "[Diff Pin]  inv_pin  vdiff  tdelay_typ");
    write_line(writer, "1           2        NA     NA");
  } else {
    write_line(writer, "1      PAD          %s", model);
  }
}

static char *
copy_text(IbisText text) {
  return g_strndup(text.data, text.length);
}

static void
write_minimal_component(Writer *writer, const IbisNode *model) {
  const IbisNode *maker =
    ibis_node_child(ibis_snapshot_first(writer->snapshot, IBIS_KW_COMPONENT), IBIS_KW_MANUFACTURER);
  g_autofree char *name = copy_text(ibis_node_name(model));
  g_autofree char *manufacturer =
    copy_text(maker && maker->argument.length > 0 ? maker->argument : ibis_text("Unknown"));

  /* Under the model's own comment character, its name is sure to be read whole. */
  if (writer->comment_char != model->comment_char)
    write_line(writer, "[Comment Char] %c_char", model->comment_char);
  writer->comment_char = model->comment_char;
  write_line(writer, "[Component]     %s", name);
  write_line(writer, "[Manufacturer]  %s", manufacturer);
  write_line(writer, "[Package]");
  write_line(writer, "%c The bare buffer, with no package.", writer->comment_char);
  write_line(writer, "R_pkg  0  NA  NA");
  write_line(writer, "L_pkg  0  NA  NA");
  write_line(writer, "C_pkg  0  NA  NA");
  write_pins(writer, name, traits_of(writer->snapshot, model));
}

static GBytes *
write_file(const IbisSnapshot *snapshot, const IbisNode *node) {
  g_autoptr(GHashTable) needed = find_needed_sections(snapshot, node);
  Writer writer = {snapshot, g_string_new(NULL),
                   ibis_line_end_at(snapshot, node->section, node->source.data),
                   IBIS_FIRST_CONTEXT.comment_char};
  guint n_sections = ibis_snapshot_n_sections(snapshot);

  for (guint i = 0; i < n_sections; i++) {
    const IbisSection *section = ibis_snapshot_section(snapshot, i);

    if (is_header(section))
      copy_section(&writer, i);
    else if (!g_hash_table_contains(needed, section))
      copy_header_keywords(&writer, section);
  }
  if (!ibis_node_is(node, IBIS_KW_COMPONENT))
    write_minimal_component(&writer, node);
  for (guint i = 0; i < n_sections; i++)
    if (g_hash_table_contains(needed, ibis_snapshot_section(snapshot, i)))
      copy_section(&writer, i);
  write_line(&writer, "[End]");
  return g_string_free_to_bytes(writer.text);
}

static IbisSnapshot *
set_file_name(IbisSnapshot *snapshot, const char *name, GError **error) {
  const IbisNode *node = ibis_snapshot_first(snapshot, IBIS_KW_FILE_NAME);
  const IbisNode *version = ibis_snapshot_first(snapshot, IBIS_KW_IBIS_VER);
  const IbisNode *anchor = node ? node : version;
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  g_autofree char *line = g_strconcat("[File Name] ", name, NULL);

  if (!anchor)
    return ibis_snapshot_ref(snapshot);
  if (!ibis_value_fits(anchor->section, anchor->argument.data, name, FALSE, error)) {
    g_prefix_error(error, _("“%s” cannot be the [File Name]. "), IBIS_SHOW(ibis_text(name)));
    return NULL;
  }
  if (!node)
    ibis_edit_insert_after(edit, anchor->section, anchor->argument.data, ibis_text(line));
  else
    ibis_edit_replace_aligned(edit, node->section, node->argument,
                              ibis_text(node->argument.length > 0 ? name : strrchr(line, ' ')));
  return ibis_edit_apply(edit);
}

IbisSnapshot *
ibis_extract(const IbisSnapshot *snapshot, const IbisNode *node, const char *path, GError **error) {
  g_return_val_if_fail(ibis_node_can_extract(node), NULL);

  g_autofree char *name = g_path_get_basename(path);
  g_autoptr(GBytes) text = write_file(snapshot, node);
  IbisEncoding encoding = ibis_snapshot_encoding(snapshot);

  encoding.has_odd_byte = FALSE;

  g_autoptr(IbisSnapshot) part = ibis_snapshot_new(&ibis_ibs_grammar, text, encoding, NULL);

  return set_file_name(part, name, error);
}

static gsize
longest_base_name(IbisVersion version) {
  if (version == 0 || version > 41)
    return 40;
  return version >= 32 ? 20 : 8;
}

char *
ibis_extract_suggest_name(const IbisSnapshot *snapshot, const IbisNode *node) {
  IbisText name = ibis_node_name(node);
  GString *base = g_string_new(name.length > 0 ? NULL : "part");

  for (gsize i = 0; i < MIN(name.length, longest_base_name(ibis_snapshot_version(snapshot))); i++) {
    char c = name.data[i];

    g_string_append_c(base, g_ascii_isalnum(c) || c == '-' ? g_ascii_tolower(c) : '_');
  }
  return g_string_free(g_string_append(base, ".ibs"), FALSE);
}
