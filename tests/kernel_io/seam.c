#include "tests/kernel_io/seam.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

static struct seam unshared;
struct seam *seam = &unshared;

/* These take the names that the C library's headers turn the calls into. */
int seam_open(const char *path, int flags, ...) __asm__("open64");
int seam_open_checked(const char *path, int flags) __asm__("__open64_2");
int seam_ioctl(int descriptor, unsigned long request, ...) __asm__("ioctl");
int seam_ioctl_time64(int descriptor, unsigned long request, ...) __asm__("__ioctl_time64")
    __attribute__((alias("ioctl")));
int seam_close(int descriptor) __asm__("close");
void *seam_mmap(void *address, size_t size, int access, int flags, int descriptor,
                off_t offset) __asm__("mmap64");
int seam_munmap(void *address, size_t size) __asm__("munmap");

__attribute__((format(printf, 1, 2))) static bool fails(const char *format, ...) {
    if (++seam->calls != seam->fail_at)
        return false;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(seam->failed, sizeof seam->failed, format, arguments);
    va_end(arguments);
    errno = seam->fail_with;
    return true;
}

static int answer(int result) {
    if (result >= 0)
        return result;
    errno = -result;
    return -1;
}

int seam_open(const char *path, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    int mode = flags & O_CREAT ? va_arg(arguments, int) : 0;
    va_end(arguments);
    if (fails("open %s", path))
        return -1;
    int result = seam->open ? seam->open(path, flags) : SEAM_PASS;
    if (result != SEAM_PASS)
        return answer(result);
    return (int)syscall(SYS_openat, AT_FDCWD, path, flags | O_LARGEFILE, mode);
}

int seam_open_checked(const char *path, int flags) {
    return seam_open(path, flags);
}

int seam_ioctl(int descriptor, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    if (fails("ioctl %#lx", request))
        return -1;
    int result = seam->ioctl ? seam->ioctl(descriptor, request, argument) : SEAM_PASS;
    return result != SEAM_PASS ? answer(result)
                               : (int)syscall(SYS_ioctl, descriptor, request, argument);
}

int seam_close(int descriptor) {
    if (seam->close)
        seam->close(descriptor);
    return (int)syscall(SYS_close, descriptor);
}

void *seam_mmap(void *address, size_t size, int access, int flags, int descriptor, off_t offset) {
    void *(*real)(void *, size_t, int, int, int, off_t);
    *(void **)&real = dlsym(RTLD_NEXT, "mmap64");
    if (fails("mmap"))
        return MAP_FAILED;
    if (seam->redirect_mapping)
        seam->redirect_mapping(&descriptor, &offset);
    void *mapping = real(address, size, access, flags, descriptor, offset);
    seam->mappings += mapping != MAP_FAILED;
    return mapping;
}

int seam_munmap(void *address, size_t size) {
    seam->mappings--;
    return (int)syscall(SYS_munmap, address, size);
}

void seam_share_with_children(void) {
    seam = seam_mmap(NULL, sizeof *seam, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
}

static void *reallocate(void *data, void *block, size_t size) {
    (void)data;
    if (!size) {
        seam->blocks -= block != NULL;
        free(block);
        return NULL;
    }
    if (fails("allocation of %zu bytes", size))
        return NULL;
    seam->blocks += block == NULL;
    return realloc(block, size);
}

sl_context *seam_context(void) {
    return sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1, .allocator = {reallocate, NULL}),
                             NULL);
}

int seam_open_descriptors(void) {
    DIR *folder = opendir("/proc/self/fd");
    int count = 0;
    while (folder && readdir(folder))
        count++;
    if (folder)
        closedir(folder);
    return count;
}
