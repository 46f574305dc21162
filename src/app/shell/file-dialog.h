/* The desktop's dialogs for choosing files. */
#pragma once

#include <gtk/gtk.h>

/* @files holds GFile, is borrowed, and is NULL if the user cancelled. */
typedef void (*IbiscopeFilesChosen)(GListModel *files, gpointer user_data);

/* Starts in the folder of the file at @near, which may be NULL. */
void ibiscope_choose_files_to_open(GtkWindow *parent, const char *near, IbiscopeFilesChosen chosen,
                                   gpointer user_data);

/* The same, for one file. */
void ibiscope_choose_file_to_compare(GtkWindow *parent, const char *near,
                                     IbiscopeFilesChosen chosen, gpointer user_data);

/* Suggests @name, in the folder of the file at @near, which may be NULL. */
void ibiscope_choose_file_to_save(GtkWindow *parent, const char *near, const char *name,
                                  IbiscopeFilesChosen chosen, gpointer user_data);
