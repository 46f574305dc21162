/* A flat, searchable list with one row selected, and widgets only for the rows near the view. */
#pragma once

#include <adwaita.h>

/* All strings are plain text, and all but the title may be NULL. */
typedef struct {
  const char *title;
  const char *subtitle;
  const char *detail; /* dimmed, at the end of the row */
  const char *icon_name;
  const char *key; /* finds the selected row again in the next filling; the title if NULL */
  guint id;        /* the caller's own */
} IbiscopeChoice;

#define IBISCOPE_NO_CHOICE G_MAXUINT

#define IBISCOPE_TYPE_CHOICES (ibiscope_choices_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeChoices, ibiscope_choices, IBISCOPE, CHOICES, AdwBin)

/* Signals:
 *   "selected" ()   Another row is selected, or the rows are new.
 *   "activated" ()  The user pressed Enter on the selected row, or double-clicked it. */

/* @label names the list to a screen reader. */
void ibiscope_choices_set_label(IbiscopeChoices *self, const char *label);
void ibiscope_choices_activate_on_single_click(IbiscopeChoices *self);

/* Copies @choice into the next filling. */
void ibiscope_choices_add(IbiscopeChoices *self, const IbiscopeChoice *choice);

/* Replaces the rows with the choices added since the last call. */
void ibiscope_choices_fill(IbiscopeChoices *self);

/* Keeps the rows whose title and subtitle hold all the words of @query, in any letter case. */
void ibiscope_choices_search(IbiscopeChoices *self, const char *query);

/* The id of the selected row; IBISCOPE_NO_CHOICE when there are no rows. */
guint ibiscope_choices_get_selected(IbiscopeChoices *self);
