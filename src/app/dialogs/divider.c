#include "app/dialogs/divider.h"

#include <math.h>

#include "app/dialogs/preferences.h"

#define DIVIDER_KEY "ibiscope-divider"
#define PREFERENCE "dividers"

/* A side of fixed size may always have this much of a window that has become smaller. */
#define FAIR_SHARE (1.0 / 3)

typedef struct {
  int length;
  int min_position;
  int max_position;
} Room;

typedef struct {
  Room room;    /* at the last layout */
  int position; /* as last seen or set here */
  gboolean is_folded;
} Divider;

static Room
room_of(GtkPaned *paned) {
  Room room = {
    gtk_widget_get_size(GTK_WIDGET(paned), gtk_orientable_get_orientation(GTK_ORIENTABLE(paned)))};
  g_object_get(paned, "min-position", &room.min_position, "max-position", &room.max_position, NULL);
  return room;
}

static double
fixed_size(int size, int old_length, int length) {
  return fmin(size, length * fmax((double)size / old_length, FAIR_SHARE));
}

/* Where a divider that was left at @position of @old_length belongs in @length. */
static double
carry_position(GtkPaned *paned, int position, int old_length, int length) {
  if (!gtk_paned_get_resize_start_child(paned))
    return fixed_size(position, old_length, length);
  if (!gtk_paned_get_resize_end_child(paned))
    return length - fixed_size(old_length - position, old_length, length);
  return (double)position / old_length * length;
}

static void
restore(GtkPaned *paned, Divider *divider) {
  GVariant *places = ibiscope_preference_get(PREFERENCE);
  const Room *room = &divider->room;
  int position = 0;
  int length = 0;
  divider->position = gtk_paned_get_position(paned);
  if (divider->is_folded || room->length <= 0 || !places ||
      !g_variant_lookup(places, gtk_widget_get_name(GTK_WIDGET(paned)), "(ii)", &position,
                        &length) ||
      position < 0 || position >= length)
    return;
  double wanted = round(carry_position(paned, position, length, room->length));
  divider->position = (int)CLAMP(wanted, room->min_position, room->max_position);
  gtk_paned_set_position(paned, divider->position);
}

static void
store(const char *name, int position, int length) {
  GVariant *old = ibiscope_preference_get(PREFERENCE);
  GVariantBuilder places;
  g_variant_builder_init(&places, G_VARIANT_TYPE("a{s(ii)}"));
  for (gsize i = 0; old && i < g_variant_n_children(old); i++) {
    g_autoptr(GVariant) entry = g_variant_get_child_value(old, i);
    const char *other = NULL;
    g_variant_get_child(entry, 0, "&s", &other);
    if (!g_str_equal(other, name))
      g_variant_builder_add_value(&places, entry);
  }
  g_variant_builder_add(&places, "{s(ii)}", name, position, length);
  ibiscope_preference_set(PREFERENCE, g_variant_builder_end(&places));
}

/* GtkPaned does not say who moved its divider, but a layout moves it only when the room changes.
 * It tells of that before it places its children, so they get the restored position at once. */
static void
on_moved(GtkPaned *paned, GParamSpec *property, Divider *divider) {
  Room room = room_of(paned);
  int position = gtk_paned_get_position(paned);
  gboolean is_set = FALSE;
  g_object_get(paned, "position-set", &is_set, NULL);
  if (memcmp(&room, &divider->room, sizeof room) != 0) {
    divider->room = room;
    restore(paned, divider);
  } else if (position != divider->position) {
    divider->position = position;
    if (is_set && !divider->is_folded)
      store(gtk_widget_get_name(GTK_WIDGET(paned)), position, room.length);
  }
}

static void
remember(GtkWidget *paned) {
  Divider *divider = g_new0(Divider, 1);
  g_object_set_data_full(G_OBJECT(paned), DIVIDER_KEY, divider, g_free);
  g_signal_connect(paned, "notify::position", G_CALLBACK(on_moved), divider);
  g_signal_connect(paned, "notify::min-position", G_CALLBACK(on_moved), divider);
  g_signal_connect(paned, "notify::max-position", G_CALLBACK(on_moved), divider);
  /* Its namesake in another tab may have been moved meanwhile. */
  g_signal_connect(paned, "map", G_CALLBACK(restore), divider);
}

void
ibiscope_dividers_remember(GtkWidget *widget) {
  if (GTK_IS_PANED(widget) && !g_object_get_data(G_OBJECT(widget), DIVIDER_KEY) &&
      !g_str_equal(gtk_widget_get_name(widget), G_OBJECT_TYPE_NAME(widget)))
    remember(widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    ibiscope_dividers_remember(child);
}

void
ibiscope_divider_set_folded(GtkPaned *paned, gboolean is_folded) {
  Divider *divider = g_object_get_data(G_OBJECT(paned), DIVIDER_KEY);
  g_return_if_fail(divider != NULL);
  divider->is_folded = is_folded;
  gtk_paned_set_position(paned, -1);
  restore(paned, divider);
}
