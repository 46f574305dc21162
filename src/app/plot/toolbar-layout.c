#include "app/plot/toolbar-layout.h"

#define COLUMN_GAP 6
#define ROW_GAP 3

typedef struct {
  int minimum;
  int natural;
} Width;

static Width
width_of(GtkWidget *child) {
  Width width = {0};
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &width.minimum, &width.natural, NULL,
                     NULL);
  return width;
}

static int
row_height(GtkWidget *toolbar) {
  int tallest = 0;
  for (GtkWidget *child = gtk_widget_get_first_child(toolbar); child;
       child = gtk_widget_get_next_sibling(child)) {
    int height = 0;
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, -1, NULL, &height, NULL, NULL);
    tallest = MAX(tallest, height);
  }
  return tallest;
}

static void
place(GtkWidget *toolbar, GtkWidget *child, GtkAllocation box) {
  if (gtk_widget_get_direction(toolbar) == GTK_TEXT_DIR_RTL)
    box.x = gtk_widget_get_width(toolbar) - box.x - box.width;
  gtk_widget_size_allocate(child, &box, -1);
}

/* Returns the height needed. A child that expands takes the rest of its row. */
static int
flow(GtkWidget *toolbar, int width, gboolean allocates) {
  GtkWidget *last = gtk_widget_get_last_child(toolbar);
  if (!last)
    return 0;
  int last_width = width_of(last).minimum;
  GtkAllocation box = {.height = row_height(toolbar)};
  if (allocates)
    place(toolbar, last, (GtkAllocation){width - last_width, 0, last_width, box.height});
  int end = width - last_width;
  for (GtkWidget *child = gtk_widget_get_first_child(toolbar); child != last;
       child = gtk_widget_get_next_sibling(child)) {
    if (!gtk_widget_should_layout(child))
      continue;
    Width wanted = width_of(child);
    if (box.x + wanted.natural > end && (box.x > 0 || end < width)) {
      box.x = 0;
      box.y += box.height + ROW_GAP;
      end = width;
    }
    gboolean expands = gtk_widget_compute_expand(child, GTK_ORIENTATION_HORIZONTAL);
    box.width = MAX(expands ? end - box.x : MIN(wanted.natural, end - box.x), wanted.minimum);
    if (allocates)
      place(toolbar, child, box);
    box.x += box.width + COLUMN_GAP;
  }
  return box.y + box.height;
}

static GtkSizeRequestMode
request_mode(GtkWidget *toolbar) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
measure(GtkWidget *toolbar, GtkOrientation orientation, int for_size, int *minimum, int *natural,
        int *minimum_baseline, int *natural_baseline) {
  Width total = {0};
  for (GtkWidget *child = gtk_widget_get_first_child(toolbar); child;
       child = gtk_widget_get_next_sibling(child)) {
    Width width = width_of(child);
    total = (Width){MAX(total.minimum, width.minimum), total.natural + width.natural + COLUMN_GAP};
  }
  if (orientation == GTK_ORIENTATION_VERTICAL)
    total.minimum = total.natural = flow(toolbar, for_size < 0 ? total.natural : for_size, FALSE);
  *minimum = total.minimum;
  *natural = total.natural;
  *minimum_baseline = *natural_baseline = -1;
}

static void
allocate(GtkWidget *toolbar, int width, int height, int baseline) {
  flow(toolbar, width, TRUE);
}

GtkLayoutManager *
ibiscope_toolbar_layout_new(void) {
  return gtk_custom_layout_new(request_mode, measure, allocate);
}
