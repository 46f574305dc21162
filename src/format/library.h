/* What a shared library was built for, judged from its header. It is never loaded. */
#pragma once

#include <glib.h>

typedef enum {
  IBIS_SYSTEM_UNKNOWN,
  IBIS_SYSTEM_LINUX,
  IBIS_SYSTEM_WINDOWS,
  IBIS_SYSTEM_MACOS,
  IBIS_SYSTEM_SOLARIS,
} IbisSystem;

typedef enum {
  IBIS_LIBRARY_NONE,   /* not compiled code of any kind known here */
  IBIS_LIBRARY_ELF,    /* Linux and other Unix systems */
  IBIS_LIBRARY_PE,     /* Windows */
  IBIS_LIBRARY_MACH_O, /* macOS */
} IbisLibraryFormat;

typedef struct {
  IbisLibraryFormat format;
  guint bits;            /* 32 or 64; 0 for a universal Mach-O file, which holds several builds */
  const char *processor; /* static, such as "x86-64"; NULL where it is not known */
  gboolean is_shared;    /* a library, rather than a program or an object file */
} IbisLibrary;

/* Fails only where @path is not a regular file that can be read. */
gboolean ibis_library_inspect(const char *path, IbisLibrary *library, GError **error);

/* Whether this computer's loader would take it. */
gboolean ibis_library_suits_host(const IbisLibrary *library);

/* A translated noun phrase, such as "a 64-bit Windows library for x86-64". Free it. */
char *ibis_library_describe(const IbisLibrary *library);

/* The format that the system loads; IBIS_LIBRARY_NONE for an unknown system. */
IbisLibraryFormat ibis_system_library_format(IbisSystem system);

IbisSystem ibis_host_system(void);

#define IBIS_HOST_BITS (GLIB_SIZEOF_VOID_P * 8u)
