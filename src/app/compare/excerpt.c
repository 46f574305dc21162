#include "app/compare/excerpt.h"

#define LINES_AROUND 3
#define MAX_SHOWN_BYTES 200
#define CONTEXT_ALPHA 0x9999

static void
append_line(GString *text, const IbisSnapshot *snapshot, guint line) {
  gsize start = ibis_snapshot_line_offset(snapshot, line);
  gsize end = MIN(ibis_snapshot_line_offset(snapshot, line + 1), start + MAX_SHOWN_BYTES);
  g_autoptr(GBytes) bytes = ibis_snapshot_slice(snapshot, start, end);
  g_autofree char *valid =
    g_utf8_make_valid(end > start ? g_bytes_get_data(bytes, NULL) : "", (gssize)(end - start));
  g_string_append_printf(text, "%s%6u  %s", text->len ? "\n" : "", line, g_strchomp(valid));
}

static void
insert_attribute(PangoAttrList *list, PangoAttribute *attribute, gsize start, gsize end) {
  attribute->start_index = (guint)start;
  attribute->end_index = (guint)end;
  pango_attr_list_insert(list, attribute);
}

void
ibiscope_excerpt_show(GtkLabel *label, const IbisSnapshot *snapshot, guint line) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  guint last = MIN(line + LINES_AROUND, ibis_snapshot_n_lines(snapshot));
  for (guint shown = line > LINES_AROUND ? line - LINES_AROUND : 1; shown <= last; shown++) {
    gsize start = text->len;
    append_line(text, snapshot, shown);
    insert_attribute(attributes,
                     shown == line ? pango_attr_weight_new(PANGO_WEIGHT_BOLD)
                                   : pango_attr_foreground_alpha_new(CONTEXT_ALPHA),
                     start, text->len);
  }
  gtk_label_set_text(label, text->str);
  gtk_label_set_attributes(label, attributes);
}
