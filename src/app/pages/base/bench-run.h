/* What the AMI bench and the SPICE bench have in common. */
#pragma once

#include <gtk/gtk.h>

/* Takes @task and runs @func on a thread. Closing the window or quitting cancels the task, and the
 * application waits for it, so that no child process outlives it. */
void ibiscope_bench_start_task(GTask *task, GTaskThreadFunc func);

/* The line below a bench's set-up. */
typedef struct {
  GtkButton *button; /* Run, or Cancel */
  GtkProgressBar *progress;
  GtkLabel *status; /* in the progress bar's place while nothing runs */
} IbiscopeRunBar;

/* @progress is up to 1: 0 while it is not known, and negative while nothing runs. */
void ibiscope_run_bar_show(const IbiscopeRunBar *bar, double progress);

/* A handler of "output" that writes only the decimals that the value needs. */
gboolean ibiscope_spin_button_write_briefly(GtkSpinButton *button);

/* Lists the NULL-terminated @names, unless it does so already: an open list stays as it is. */
void ibiscope_drop_down_offer(GtkDropDown *drop_down, GStrv names, guint chosen);
