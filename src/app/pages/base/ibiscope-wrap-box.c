#include "app/pages/base/ibiscope-wrap-box.h"

/* In a wide window, tiles grow instead of multiplying. */
#define MAX_TILES_IN_A_LINE 4
#define MAX_TILE_WIDTH 400
#define TILE_ASPECT 0.7

struct _IbiscopeWrapBox {
  GtkWidget parent_instance;

  int column_gap;
  int line_gap;
  int tile_width;
};

G_DEFINE_FINAL_TYPE(IbiscopeWrapBox, ibiscope_wrap_box, GTK_TYPE_WIDGET)

static int
child_width(IbiscopeWrapBox *self, GtkWidget *child, int width) {
  int minimum = 0;
  int natural = 0;
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, &natural, NULL, NULL);
  if (self->tile_width > 0) {
    int n_tiles = CLAMP((width + self->column_gap) / (self->tile_width + self->column_gap), 1,
                        MAX_TILES_IN_A_LINE);
    natural = (width + self->column_gap) / n_tiles - self->column_gap;
  }
  return MAX(minimum, MIN(natural, width));
}

/* Returns the height of all the lines. */
static int
set_lines(IbiscopeWrapBox *self, int width, gboolean allocate) {
  GtkAllocation box = {0};
  int bottom = 0;
  for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self)); child;
       child = gtk_widget_get_next_sibling(child)) {
    if (!gtk_widget_should_layout(child))
      continue;
    box.width = child_width(self, child, width);
    if (box.x > 0 && box.x + box.width > width) {
      box.x = 0;
      box.y = bottom + self->line_gap;
    }
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, box.width, NULL, &box.height, NULL, NULL);
    if (self->tile_width > 0)
      box.height = MAX(box.height, (int)(MIN(box.width, MAX_TILE_WIDTH) * TILE_ASPECT));
    if (allocate)
      gtk_widget_size_allocate(child, &box, -1);
    bottom = MAX(bottom, box.y + box.height);
    box.x += box.width + self->column_gap;
  }
  return bottom;
}

static void
measure_width(IbiscopeWrapBox *self, int *minimum, int *natural) {
  *minimum = *natural = self->tile_width;
  for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self)); child;
       child = gtk_widget_get_next_sibling(child)) {
    int child_minimum = 0;
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &child_minimum, NULL, NULL, NULL);
    *minimum = *natural = MAX(*minimum, child_minimum);
  }
}

/* The width at which the lines are lowest. */
static int
lowest_width(IbiscopeWrapBox *self) {
  return self->tile_width > 0 ? MAX_TILES_IN_A_LINE * (self->tile_width + self->column_gap)
                              : G_MAXINT / 2;
}

static void
ibiscope_wrap_box_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                          int *natural, int *minimum_baseline, int *natural_baseline) {
  IbiscopeWrapBox *self = IBISCOPE_WRAP_BOX(widget);
  /* GTK checks that a vast width gives the same height as none. */
  gboolean is_unbounded = for_size < 0 || for_size > G_MAXINT16;
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    measure_width(self, minimum, natural);
  else
    *minimum = *natural = set_lines(self, is_unbounded ? lowest_width(self) : for_size, FALSE);
}

static GtkSizeRequestMode
ibiscope_wrap_box_get_request_mode(GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
ibiscope_wrap_box_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  set_lines(IBISCOPE_WRAP_BOX(widget), width, TRUE);
}

static void
ibiscope_wrap_box_dispose(GObject *object) {
  GtkWidget *child = NULL;
  while ((child = gtk_widget_get_first_child(GTK_WIDGET(object))))
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(ibiscope_wrap_box_parent_class)->dispose(object);
}

static void
ibiscope_wrap_box_class_init(IbiscopeWrapBoxClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_wrap_box_dispose;
  widget_class->measure = ibiscope_wrap_box_measure;
  widget_class->get_request_mode = ibiscope_wrap_box_get_request_mode;
  widget_class->size_allocate = ibiscope_wrap_box_size_allocate;
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
ibiscope_wrap_box_init(IbiscopeWrapBox *self) {
}

GtkWidget *
ibiscope_wrap_box_new(int column_gap, int line_gap, int tile_width) {
  IbiscopeWrapBox *self = g_object_new(IBISCOPE_TYPE_WRAP_BOX, NULL);
  self->column_gap = column_gap;
  self->line_gap = line_gap;
  self->tile_width = tile_width;
  return GTK_WIDGET(self);
}
