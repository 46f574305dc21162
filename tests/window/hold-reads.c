/* Preloaded into the program, this stands for a slow disk: reading a file stops half-way for as
 * long as the file has its sticky bit. A test can then look at a load that is under way. */
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define POLL_MICROSECONDS 10000

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
ssize_t
read(int descriptor, void *buffer, size_t size) {
  struct stat status;
  while (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && status.st_mode & S_ISVTX &&
         lseek(descriptor, 0, SEEK_CUR) >= status.st_size / 2)
    usleep(POLL_MICROSECONDS);
  return syscall(SYS_read, descriptor, buffer, size);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
