/* The words offered below an entry, as a list box in a scrolled window. It never has the focus. */
#pragma once

#include <gtk/gtk.h>

/* Shows those of @choices that hold @typed, in any letter case, and hides when there are none. */
void ibiscope_choice_list_fill(GtkListBox *list, GStrv choices, const char *typed);

void ibiscope_choice_list_select(GtkListBox *list, const char *choice);

/* These return text that lasts until the list is filled again, or NULL. The first selects the
 * choice @step places from the selected one. */
const char *ibiscope_choice_list_step(GtkListBox *list, int step);
const char *ibiscope_choice_list_only(GtkListBox *list);
const char *ibiscope_choice_text(GtkListBoxRow *row);
