#include "format/package.h"

#include <glib/gi18n.h>

#include "format/keywords.h"

static gboolean
has_sections(const IbisNode *node) {
  for (guint row = 0; row < node->n_rows; row++) {
    IbisText text = ibis_node_row(node, row);

    if (memchr(text.data, '=', text.length))
      return TRUE;
  }
  return FALSE;
}

static gboolean
add_pin(IbisPackagePins *list, IbisPackagePin pin, const IbisFaultSink *sink) {
  if (!ibis_text_map_add(list->index, pin.name, (int)list->pins->len))
    return ibis_fault(sink, IBIS_FAULT_PIN_REPEATED, (IbisSpot){list->node, (int)pin.row, pin.name},
                      _("Pin %s is already in [Pin Numbers]."), IBIS_SHOW(pin.name));
  g_array_append_val(list->pins, pin);
  return TRUE;
}

static void
read_names(IbisPackagePins *list, const IbisFaultSink *sink) {
  for (guint row = 0; row < list->node->n_rows; row++) {
    IbisText rest = ibis_node_row(list->node, row);

    for (IbisText name; (name = ibis_text_next_word(&rest)).data;)
      list->is_sound &= add_pin(list, (IbisPackagePin){name, row}, sink);
  }
}

static gboolean
read_stub(IbisPackagePins *list, guint row, guint end_row, const IbisFaultSink *sink) {
  IbisText rest = ibis_node_row(list->node, row);

  if (ibis_stub_is_continued_by(rest))
    return ibis_fault(sink, IBIS_FAULT_SECTION, (IbisSpot){list->node, (int)row},
                      _("The name of a pin must come before its sections."));

  IbisPackagePin pin = {ibis_text_next_word(&rest), row, list->steps->len};
  gboolean is_sound =
    ibis_stub_read((IbisSpot){list->node, (int)row, rest}, end_row, sink, list->steps);

  pin.n_steps = list->steps->len - pin.first_step;
  if (is_sound && pin.n_steps == 0)
    is_sound = ibis_fault(sink, IBIS_FAULT_SECTION, (IbisSpot){list->node, (int)row, pin.name},
                          _("Pin %s has no section, though other pins have. An empty one is "
                            "Len = 0 /."),
                          IBIS_SHOW(pin.name));
  return add_pin(list, pin, sink) && is_sound;
}

static void
read_stubs(IbisPackagePins *list, const IbisFaultSink *sink) {
  const IbisNode *node = list->node;

  for (guint row = 0; row < node->n_rows;) {
    guint end_row = row + 1;

    while (end_row < node->n_rows && ibis_stub_is_continued_by(ibis_node_row(node, end_row)))
      end_row++;
    list->is_sound &= read_stub(list, row, end_row, sink);
    row = end_row;
  }
}

IbisPackagePins *
ibis_package_pins_read(const IbisNode *package, const IbisFaultSink *sink) {
  IbisPackagePins *list = g_new(IbisPackagePins, 1);
  const IbisNode *node = ibis_node_child(package, IBIS_KW_PIN_NUMBERS);

  *list = (IbisPackagePins){
    .node = node,
    .pins = g_array_new(FALSE, FALSE, sizeof(IbisPackagePin)),
    .index = ibis_text_map_new(),
    .steps = g_array_new(FALSE, FALSE, sizeof(IbisStep)),
    .has_sections = node && has_sections(node),
    .is_sound = node != NULL,
  };
  if (list->has_sections)
    read_stubs(list, sink);
  else if (node)
    read_names(list, sink);
  return list;
}

void
ibis_package_pins_free(IbisPackagePins *list) {
  g_array_unref(list->pins);
  ibis_text_map_free(list->index);
  g_array_unref(list->steps);
  g_free(list);
}

const IbisNode *
ibis_package_find_beside(IbisNeighbours *neighbours, const char *path, IbisText name,
                         IbisSnapshot **owner) {
  g_autoptr(GPtrArray) files = ibis_neighbours_list(path, ".pkg");
  g_autofree char *own_name = g_strdup_printf("%s.pkg", IBIS_SHOW(name));

  /* Vendors ship hundreds of packages in a folder, mostly each in a file of its own name. */
  for (guint i = 1; i < files->len; i++) {
    g_autofree char *base = g_path_get_basename(g_ptr_array_index(files, i));

    if (g_ascii_strcasecmp(base, own_name) == 0)
      g_ptr_array_insert(files, 0, g_ptr_array_steal_index(files, i));
  }
  for (guint i = 0; i < files->len; i++) {
    g_autoptr(IbisSnapshot) file =
      ibis_neighbours_open(neighbours, g_ptr_array_index(files, i), NULL);
    const IbisNode *package =
      file ? ibis_snapshot_find(file, IBIS_KW_DEFINE_PACKAGE_MODEL, name) : NULL;

    if (package) {
      *owner = g_steal_pointer(&file);
      return package;
    }
  }
  return NULL;
}
