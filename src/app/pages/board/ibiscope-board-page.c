/* A board: its facts, above a table that compares its paths. */
#include <glib/gi18n.h>

#include "analysis/path-table.h"
#include "app/diagram/ibiscope-value-table.h"
#include "app/pages/board/board-pages.h"
#include "app/pages/form/form-fields.h"

struct _IbiscopeBoardPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  IbiscopeValueTable *table;
  GPtrArray *paths; /* the node of each row */
};

G_DEFINE_FINAL_TYPE(IbiscopeBoardPage, ibiscope_board_page, IBISCOPE_TYPE_PAGE)

static void
on_row_activated(IbiscopeBoardPage *self, int row) {
  ibiscope_page_navigate(IBISCOPE_PAGE(self), self->paths->pdata[row], -1);
}

static void
add_path(IbiscopeForm *form, const char *name, const IbisValueTable *table, const GPtrArray *paths,
         guint row) {
  const IbisNode *path = paths->pdata[row];
  /* Translators: a delay, and the name of the path that has it. */
  g_autofree char *text = g_strdup_printf(
    _("%s on %s"), IBIS_QUANTITY(ibis_value_table_number(table, row, IBIS_PATH_TABLE_DELAY), "s"),
    IBIS_SHOW(ibis_node_name(path)));
  ibiscope_form_add(form, &(IbiscopeEntry){name, .values = {text}, .value_leads_to = {path, -1}});
}

static void
add_extremes(IbiscopeForm *form, const IbisValueTable *table, const GPtrArray *paths) {
  guint fastest = 0;
  guint slowest = 0;
  double least = INFINITY;
  double most = 0;
  for (guint row = 0; row < paths->len; row++) {
    double delay = ibis_value_table_number(table, row, IBIS_PATH_TABLE_DELAY);
    if (delay > 0 && delay < least) {
      least = delay;
      fastest = row;
    }
    if (delay > most) {
      most = delay;
      slowest = row;
    }
  }
  if (fastest == slowest)
    return;
  add_path(form, _("Least delay"), table, paths, fastest);
  add_path(form, _("Most delay"), table, paths, slowest);
}

static void
show_node(IbiscopePage *page) {
  IbiscopeBoardPage *self = IBISCOPE_BOARD_PAGE(page);
  const IbisNode *board = ibiscope_page_get_node(page);
  g_ptr_array_set_size(self->paths, 0);
  IbisValueTable *table = ibis_board_path_table(board, self->paths);

  IbiscopeForm form = ibiscope_form_start(page, self->form);
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add_argument(&form, board);
  ibiscope_form_add_child_values(&form, board);
  add_extremes(&form, table, self->paths);
  ibiscope_form_add_child_links(&form, board, ibiscope_is_path);
  ibiscope_form_add_stray_rows(&form, board);
  ibiscope_value_table_set_values(self->table, _("Paths"), table);
}

static void
finalize(GObject *object) {
  g_ptr_array_unref(IBISCOPE_BOARD_PAGE(object)->paths);
  G_OBJECT_CLASS(ibiscope_board_page_parent_class)->finalize(object);
}

static void
ibiscope_board_page_class_init(IbiscopeBoardPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = finalize;
  IBISCOPE_PAGE_CLASS(klass)->show_node = show_node;
  g_type_ensure(IBISCOPE_TYPE_VALUE_TABLE);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("board/ibiscope-board-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBoardPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeBoardPage, table);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
ibiscope_board_page_init(IbiscopeBoardPage *self) {
  self->paths = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
}
