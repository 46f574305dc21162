/* Finds what a screen reader or the keyboard cannot use. It needs GTK_A11Y=test. */
#pragma once

#include <gtk/gtk.h>

/* The name that GTK 4.8 gives to AT-SPI, but empty where that would be a type's name. Free it. */
char *audit_name(GtkWidget *widget);

/* Adds a line to the set @faults for each mapped widget in @top that lacks a name, a description or
 * a tooltip that it should have. */
void audit_words(GtkWidget *top, GHashTable *faults);

/* Whether each picture in @top has a description. One that a worker is to fill has none yet. */
gboolean audit_is_described(GtkWidget *top);

/* Moves the focus through @top as Tab does. Adds a line for each stop with no name, for each
 * control that is passed over, and if the focus never leaves. */
void audit_focus(GtkWidget *top, GHashTable *faults);
