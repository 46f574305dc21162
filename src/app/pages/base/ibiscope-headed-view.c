#include "app/pages/base/ibiscope-headed-view.h"

#define MAX_HEAD_PERCENT 45

struct _IbiscopeHeadedView {
  GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE(IbiscopeHeadedView, ibiscope_headed_view, GTK_TYPE_WIDGET)

static int
minimum_size(GtkWidget *widget, GtkOrientation orientation) {
  int minimum = 0;
  gtk_widget_measure(widget, orientation, -1, &minimum, NULL, NULL, NULL);
  return minimum;
}

static void
ibiscope_headed_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                             int *minimum, int *natural, int *minimum_baseline,
                             int *natural_baseline) {
  int head = minimum_size(gtk_widget_get_first_child(widget), orientation);
  int body = minimum_size(gtk_widget_get_last_child(widget), orientation);
  *minimum = *natural = orientation == GTK_ORIENTATION_VERTICAL ? head + body : MAX(head, body);
}

/* A scrolled window's own natural height takes no account of wrapping. */
static int
wanted_height(GtkWidget *head, int width) {
  GtkWidget *viewport = gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(head));
  GtkWidget *form = gtk_viewport_get_child(GTK_VIEWPORT(viewport));
  int height = 0;
  gtk_widget_measure(form, GTK_ORIENTATION_VERTICAL,
                     MAX(width, minimum_size(form, GTK_ORIENTATION_HORIZONTAL)), NULL, &height,
                     NULL, NULL);
  return height;
}

static void
ibiscope_headed_view_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  GtkWidget *head = gtk_widget_get_first_child(widget);
  GtkWidget *body = gtk_widget_get_last_child(widget);
  int split = height;
  if (gtk_widget_get_visible(body)) {
    int most =
      MIN(height * MAX_HEAD_PERCENT / 100, height - minimum_size(body, GTK_ORIENTATION_VERTICAL));
    int least = minimum_size(head, GTK_ORIENTATION_VERTICAL);
    int wanted = wanted_height(head, width);
    split = MAX(MIN(wanted, most), least);
    gtk_widget_size_allocate(body, &(GtkAllocation){0, split, width, height - split}, -1);
  }
  gtk_widget_size_allocate(head, &(GtkAllocation){0, 0, width, split}, -1);
}

static void
ibiscope_headed_view_dispose(GObject *object) {
  GtkWidget *child = NULL;
  while ((child = gtk_widget_get_first_child(GTK_WIDGET(object))))
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(ibiscope_headed_view_parent_class)->dispose(object);
}

static void
ibiscope_headed_view_class_init(IbiscopeHeadedViewClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = ibiscope_headed_view_dispose;
  GTK_WIDGET_CLASS(klass)->measure = ibiscope_headed_view_measure;
  GTK_WIDGET_CLASS(klass)->size_allocate = ibiscope_headed_view_size_allocate;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
ibiscope_headed_view_init(IbiscopeHeadedView *self) {
}
