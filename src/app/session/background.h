#pragma once

#include <gio/gio.h>

/* As g_task_run_in_thread(), for work that takes every core: it gives way to the window's drawing,
 * and so do the threads that it starts. */
void ibiscope_run_in_background(GTask *task, GTaskThreadFunc func);
