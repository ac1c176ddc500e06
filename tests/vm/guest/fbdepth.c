/* fbdepth BITS ALPHA-BITS: sets the depth of /dev/fb0, with no help from the library. */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>

int main(int count, char **words) {
    if (count != 3)
        errx(2, "usage: fbdepth BITS ALPHA-BITS");
    struct fb_var_screeninfo variable;
    int device = open("/dev/fb0", O_RDWR);
    if (device < 0 || ioctl(device, FBIOGET_VSCREENINFO, &variable))
        err(1, "/dev/fb0");
    variable.bits_per_pixel = strtoul(words[1], NULL, 10);
    variable.transp.length = strtoul(words[2], NULL, 10);
    variable.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_ALL;
    if (ioctl(device, FBIOPUT_VSCREENINFO, &variable))
        err(1, "cannot set the depth");
    return 0;
}
