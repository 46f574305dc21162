/* A board's [Pin List] or [Reference Designator Map]: its rows, below links for the current one. */
#include <glib/gi18n.h>

#include "app/pages/base/ibiscope-wrap-box.h"
#include "app/pages/board/board-links.h"
#include "app/pages/board/board-pages.h"
#include "app/pages/form/form-fields.h"
#include "format/board.h"

#define FIRST_LINKS 4

struct _IbiscopeBoardListPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  GtkBox *links;
  IbiscopeGridBar *bar;
  IbiscopeGrid *grid;
};

G_DEFINE_FINAL_TYPE(IbiscopeBoardListPage, ibiscope_board_list_page, IBISCOPE_TYPE_PAGE)

static void
add_words(GtkBox *box, const char *text) {
  GtkWidget *label = gtk_label_new(text);
  gtk_widget_add_css_class(label, "name");
  gtk_widget_set_valign(label, GTK_ALIGN_START);
  gtk_box_append(box, label);
}

static void
add_pin_links(GtkBox *box, const IbisNode *list, guint row) {
  IbisText pin = ibis_node_cell(list, row, IBIS_PIN_NAME);
  IbisPlace place = ibiscope_board_pin_place(list->parent, pin);
  gboolean has_path = ibiscope_is_path(place.node);
  g_autofree char *words =
    g_strdup_printf(has_path ? _("Pin %s") : _("No path has pin %s"), IBIS_SHOW(pin));
  add_words(box, words);
  if (has_path) {
    g_autofree char *label = ibiscope_link_node_text(place);
    gtk_box_append(box, ibiscope_link_new(label, place));
  }
}

/* The first node on that part, in each path that has one. */
static GArray *
find_nodes(IbisSnapshot *snapshot, const IbisNode *board, IbisText designator) {
  GArray *places = g_array_new(FALSE, FALSE, sizeof(IbisPlace));
  g_autoptr(IbisParts) parts = ibis_parts_new(snapshot, board, NULL, NULL);
  IBIS_FOR_EACH_CHILD (node, board) {
    g_autoptr(IbisPath) path = ibiscope_is_path(node) ? ibis_path_read(node, NULL) : NULL;
    for (guint i = 0; path && i < path->steps->len; i++) {
      const IbisStep *step = &g_array_index(path->steps, IbisStep, i);
      if (step->kind == IBIS_STEP_NODE &&
          ibis_text_equal(ibis_parts_resolve(parts, step->name).designator, designator)) {
        IbisPlace place = {node, (int)step->row};
        g_array_append_val(places, place);
        break;
      }
    }
  }
  return places;
}

static void
add_part_links(IbiscopeBoardListPage *self, const IbisNode *map, guint row) {
  IbisText designator = ibis_node_cell(map, row, IBIS_DESIGNATOR_NAME);
  IbisText component = ibis_node_cell(map, row, IBIS_DESIGNATOR_COMPONENT);
  add_words(self->links, IBIS_SHOW(designator));
  if (component.length > 0) {
    g_autoptr(IbiscopeFileLink) link = ibiscope_part_link_new(map, row, ibis_text(""));
    g_autofree char *text = g_strdup_printf(_("Open %s"), IBIS_SHOW(component));
    gtk_box_append(self->links, ibiscope_file_link_button_new(text, link));
  }
  g_autoptr(GArray) places =
    find_nodes(ibiscope_page_get_snapshot(IBISCOPE_PAGE(self)), map->parent, designator);
  GtkWidget *paths = ibiscope_wrap_box_new(8, 0, 0);
  gtk_widget_set_hexpand(paths, TRUE);
  ibiscope_link_add_all(paths, places, ibiscope_link_node_text, FIRST_LINKS);
  add_words(self->links, places->len > 0 ? _("Paths") : _("No path reaches it"));
  gtk_box_append(self->links, paths);
}

static void
show_links(IbiscopeBoardListPage *self) {
  const IbisNode *node = ibiscope_page_get_node(IBISCOPE_PAGE(self));
  guint row = (guint)MAX(ibiscope_grid_get_row(self->grid), 0);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self->links)));)
    gtk_box_remove(self->links, child);
  if (row >= node->n_rows)
    return;
  if (ibis_node_is(node, IBIS_KW_PIN_LIST))
    add_pin_links(self->links, node, row);
  else
    add_part_links(self, node, row);
}

static void
show_node(IbiscopePage *page) {
  IbiscopeBoardListPage *self = IBISCOPE_BOARD_LIST_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  IbiscopeForm form = ibiscope_form_start(page, self->form);
  ibiscope_form_add_help(&form, node);
  ibiscope_page_show_grid(page, self->grid, node);
  show_links(self);
}

static void
ibiscope_board_list_page_class_init(IbiscopeBoardListPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IBISCOPE_PAGE_CLASS(klass)->show_node = show_node;
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("board/ibiscope-board-list-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBoardListPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBoardListPage, links);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBoardListPage, bar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBoardListPage, grid);
  gtk_widget_class_bind_template_callback(widget_class, show_links);
}

static void
ibiscope_board_list_page_init(IbiscopeBoardListPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_grid_bar_set_grid(self->bar, self->grid);
}
