#include "app/grid/ibiscope-grid-bar.h"

struct _IbiscopeGridBar {
  GtkWidget parent_instance;

  IbiscopeGrid *grid;
};

G_DEFINE_FINAL_TYPE(IbiscopeGridBar, ibiscope_grid_bar, GTK_TYPE_WIDGET)

GtkWidget *
ibiscope_grid_bar_new(void) {
  return g_object_new(IBISCOPE_TYPE_GRID_BAR, NULL);
}

void
ibiscope_grid_bar_set_grid(IbiscopeGridBar *self, IbiscopeGrid *grid) {
  g_set_object(&self->grid, grid);
}

static void
ibiscope_grid_bar_dispose(GObject *object) {
  g_clear_object(&IBISCOPE_GRID_BAR(object)->grid);
  G_OBJECT_CLASS(ibiscope_grid_bar_parent_class)->dispose(object);
}

static void
ibiscope_grid_bar_class_init(IbiscopeGridBarClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = ibiscope_grid_bar_dispose;
  gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(klass), GTK_TYPE_BOX_LAYOUT);
}

static void
ibiscope_grid_bar_init(IbiscopeGridBar *self) {
}
