/* The panel of a document's problems: their counts, and a list that folds away, with its filter and
 * the explanation of the current problem. */
#pragma once

#include "app/shell/target.h"

#define IBISCOPE_TYPE_PROBLEMS (ibiscope_problems_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeProblems, ibiscope_problems, IBISCOPE, PROBLEMS, AdwBin)

/* Signals:
 *   "go-to" (IbiscopeTarget *target)  The user chose a problem, here in the current snapshot.
 *   "go-to-source" (IbiscopeTarget *target)  The same, to be shown in Source.
 *   "toggled" ()                      The list has opened, or has been folded. */

/* Call it once. The panel follows the document's checks. */
void ibiscope_problems_set_document(IbiscopeProblems *self, IbiscopeDocument *document);

/* Shows the list and gives it the focus; hides it if it has the focus already. */
void ibiscope_problems_toggle(IbiscopeProblems *self);

/* Shows the list and gives its text filter the focus. */
void ibiscope_problems_start_filter(IbiscopeProblems *self);

/* Goes to the next listed problem if @step is 1, and to the previous if it is -1. */
void ibiscope_problems_step(IbiscopeProblems *self, int step);

gboolean ibiscope_problems_is_open(IbiscopeProblems *self);
