#include "app/dialogs/context-menu.h"

#include "app/dialogs/menu.h"

typedef struct {
  GtkWidget *owner;
  GtkWidget *area;
  IbiscopeMenuFunc make_menu; /* NULL where there is an id */
  const char *id;
} Context;

static void
remove_popover(GtkWidget *popover) {
  if (!gtk_widget_get_parent(popover))
    return;
  gtk_popover_popdown(GTK_POPOVER(popover));
  gtk_widget_unparent(popover);
}

static gboolean
remove_when_idle(gpointer popover) {
  remove_popover(popover);
  return G_SOURCE_REMOVE;
}

static void
return_focus(GtkWidget *widget) {
  if (gtk_widget_get_mapped(widget))
    gtk_widget_grab_focus(widget);
}

/* The chosen item's action runs after this, and is found through the popover's parent. */
static void
on_closed(GtkWidget *popover) {
  g_idle_add_full(G_PRIORITY_DEFAULT, remove_when_idle, g_object_ref(popover), g_object_unref);
}

/* The button's release goes to the menu, so what was pressed would look pressed for good. A tooltip
 * would cover the menu. */
static void
quieten(GtkWidget *pressed, GtkWidget *area, GtkWidget *popover) {
  for (; pressed; pressed = gtk_widget_get_parent(pressed))
    gtk_widget_unset_state_flags(pressed, GTK_STATE_FLAG_ACTIVE);
  if (gtk_widget_get_has_tooltip(area))
    g_object_bind_property(popover, "visible", area, "has-tooltip",
                           G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
}

static void
pop_up(const Context *context, GMenuModel *menu, const IbiscopeMenuPlace *place) {
  double x = 0;
  double y = 0;
  gtk_widget_translate_coordinates(context->area, context->owner, place->x, place->y, &x, &y);
  GdkRectangle at = {(int)CLAMP(x, 0, gtk_widget_get_width(context->owner)),
                     (int)CLAMP(y, 0, gtk_widget_get_height(context->owner)), 1, 1};
  GtkWidget *popover = gtk_popover_menu_new_from_model(menu);
  gtk_popover_set_has_arrow(GTK_POPOVER(popover), FALSE);
  gtk_popover_set_position(GTK_POPOVER(popover), GTK_POS_RIGHT);
  gtk_widget_set_valign(popover, GTK_ALIGN_START);
  gtk_widget_set_parent(popover, context->owner);
  gtk_popover_set_pointing_to(GTK_POPOVER(popover), &at);

  GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(context->owner));
  if (focus)
    g_signal_connect_object(popover, "closed", G_CALLBACK(return_focus), focus, G_CONNECT_SWAPPED);
  g_signal_connect(popover, "closed", G_CALLBACK(on_closed), NULL);
  g_signal_connect_object(context->owner, "unmap", G_CALLBACK(remove_popover), popover,
                          G_CONNECT_SWAPPED);
  gtk_popover_popup(GTK_POPOVER(popover));
  quieten(place->widget, context->area, popover);
}

static gboolean
open_menu(const Context *context, IbiscopeMenuPlace place) {
  if (!place.widget)
    return FALSE;
  /* Taking the focus applies a value that is being typed, and that may replace the page. */
  g_autoptr(GtkWidget) area = g_object_ref(context->area);
  g_autoptr(GtkWidget) owner = g_object_ref(context->owner);
  g_autoptr(GtkWidget) widget = g_object_ref(place.widget);
  if (gtk_widget_get_focusable(widget))
    gtk_widget_grab_focus(widget);
  if (!gtk_widget_get_mapped(widget))
    return FALSE;
  g_autoptr(GMenuModel) menu = context->make_menu ? context->make_menu(owner, &place)
                                                  : g_object_ref(ibiscope_menu_get(context->id));
  if (menu && gtk_widget_get_mapped(area))
    pop_up(context, menu, &place);
  return menu != NULL;
}

static void
open_at_pointer(GtkGesture *gesture, double x, double y, const Context *context) {
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  open_menu(context, (IbiscopeMenuPlace){gtk_widget_pick(context->area, x, y, GTK_PICK_DEFAULT),
                                         TRUE, x, y});
}

static void
on_pressed(GtkGesture *click, int n_presses, double x, double y, const Context *context) {
  GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(click));
  if (gdk_event_triggers_context_menu(event))
    open_at_pointer(click, x, y, context);
  else
    gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_DENIED);
}

static gboolean
on_key_pressed(const Context *context, guint key, guint code, GdkModifierType state) {
  state &= gtk_accelerator_get_default_mod_mask();
  if (!(key == GDK_KEY_Menu && state == 0) && !(key == GDK_KEY_F10 && state == GDK_SHIFT_MASK))
    return GDK_EVENT_PROPAGATE;
  IbiscopeMenuPlace place = {gtk_root_get_focus(gtk_widget_get_root(context->area))};
  if (place.widget)
    gtk_widget_translate_coordinates(place.widget, context->area,
                                     gtk_widget_get_width(place.widget) / 2.0,
                                     gtk_widget_get_height(place.widget) / 2.0, &place.x, &place.y);
  return open_menu(context, place);
}

static void
add_gesture(GtkWidget *area, GtkGesture *gesture) {
  gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(gesture), GTK_PHASE_CAPTURE);
  gtk_widget_add_controller(area, GTK_EVENT_CONTROLLER(gesture));
}

static void
listen_for_requests(Context given) {
  Context *context = g_memdup2(&given, sizeof given);
  g_object_set_data_full(G_OBJECT(given.area), "ibiscope-context-menu", context, g_free);

  GtkGesture *click = gtk_gesture_click_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
  g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), context);
  add_gesture(given.area, click);

  GtkGesture *long_press = gtk_gesture_long_press_new();
  gtk_gesture_single_set_touch_only(GTK_GESTURE_SINGLE(long_press), TRUE);
  g_signal_connect(long_press, "pressed", G_CALLBACK(open_at_pointer), context);
  add_gesture(given.area, long_press);

  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), context);
  gtk_widget_add_controller(given.area, keys);
}

void
ibiscope_context_menu_add(GtkWidget *owner, GtkWidget *area, IbiscopeMenuFunc make_menu) {
  listen_for_requests((Context){owner, area, make_menu, NULL});
}

void
ibiscope_context_menu_attach(GtkWidget *owner, GtkWidget *area, const char *id) {
  listen_for_requests((Context){owner, area, NULL, id});
}
