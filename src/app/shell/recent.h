/* The files opened lately, kept in the desktop's own list so that its privacy settings apply. */
#pragma once

#include <gtk/gtk.h>

/* @format is that of the file's grammar, or "zip". */
void ibiscope_recent_add(GFile *file, const char *format);

/* The GFile of the latest few that still exist, newest first. Unref the array. */
GPtrArray *ibiscope_recent_list(void);

/* Replaces the items of @menu with one for each of @files, which opens it. */
void ibiscope_recent_fill_menu(GMenu *menu, GPtrArray *files);

/* The same for the rows of @list. */
void ibiscope_recent_fill_list(GtkListBox *list, GPtrArray *files);

/* The folder of @file, for people to read; empty if it is not local. Free it. */
char *ibiscope_describe_folder(GFile *file);
