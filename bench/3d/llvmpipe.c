/* The peer: Mesa's llvmpipe through OSMesa, with its geometry in buffer objects. */
#include <stdlib.h>
#include <string.h>

#include <GL/osmesa.h>

#include "bench/3d/work.h"
#include "bench/harness.h"

#define GL(type, name) ((PFNGL##type##PROC)(void (*)(void))OSMesaGetProcAddress("gl" #name))

static OSMesaContext gl;

static const char *const vertex_shader = "varying vec3 position, normal;"
                                         "void main() {"
                                         "    position = vec3(gl_ModelViewMatrix * gl_Vertex);"
                                         "    normal = gl_NormalMatrix * gl_Normal;"
                                         "    gl_Position = ftransform();"
                                         "}";

static const char *const fragment_shader =
    "varying vec3 position, normal;"
    "void main() {"
    "    vec3 n = normalize(normal), l = gl_LightSource[0].position.xyz;"
    "    float facing = max(dot(n, l), 0.0);"
    "    float closeness = max(dot(n, normalize(l - normalize(position))), 0.0);"
    "    float highlight = facing > 0.0 ? pow(closeness, gl_FrontMaterial.shininess) : 0.0;"
    "    gl_FragColor = gl_FrontLightModelProduct.sceneColor + gl_FrontMaterial.diffuse * facing"
    "        + gl_FrontMaterial.specular * highlight;"
    "}";

static void light_per_pixel(void) {
    GLuint program = GL(CREATEPROGRAM, CreateProgram)();
    for (int i = 0; i < 2; i++) {
        GLuint shader = GL(CREATESHADER, CreateShader)(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        GL(SHADERSOURCE, ShaderSource)(shader, 1, i ? &fragment_shader : &vertex_shader, NULL);
        GL(COMPILESHADER, CompileShader)(shader);
        GL(ATTACHSHADER, AttachShader)(program, shader);
    }
    GL(LINKPROGRAM, LinkProgram)(program);
    GL(USEPROGRAM, UseProgram)(program);
}

static void to_floats(sl_color color, GLfloat rgba[4]) {
    for (int i = 0; i < 4; i++)
        rgba[i] = (GLfloat)(color >> (i == 3 ? 24 : 16 - 8 * i) & 0xff) / 255;
}

static void set_light(void) {
    sl_vec3 toward = sl_vec3_normalize(sl_vec3_make(TO_LIGHT));
    GLfloat color[4];
    to_floats(MESH_COLOR, color);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION,
              (GLfloat[]){(GLfloat)toward.x, (GLfloat)toward.y, (GLfloat)toward.z, 0});
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){AMBIENT, AMBIENT, AMBIENT, 1});
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, color);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){SPECULAR, SPECULAR, SPECULAR, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, SHININESS);
}

static void set_texture(const sl_surface *picture) {
    glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, TEXTURE_SIZE, TEXTURE_SIZE, 0, GL_BGRA,
                 GL_UNSIGNED_BYTE, NULL);
    const char *rows = sl_surface_pixels(picture);
    for (int y = 0; y < TEXTURE_SIZE; y++)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, TEXTURE_SIZE - 1 - y, TEXTURE_SIZE, 1, GL_BGRA,
                        GL_UNSIGNED_BYTE, rows + y * sl_surface_stride(picture));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
}

static void upload(GLenum target, const void *data, size_t bytes) {
    GLuint buffer;
    GL(GENBUFFERS, GenBuffers)(1, &buffer);
    GL(BINDBUFFER, BindBuffer)(target, buffer);
    GL(BUFFERDATA, BufferData)(target, (GLsizeiptr)bytes, data, GL_STATIC_DRAW);
}

static void set_mesh(const sl_mesh *mesh) {
    size_t count = sl_mesh_vertex_count(mesh);
    upload(GL_ARRAY_BUFFER, sl_mesh_positions(mesh), count * sizeof(float[3]));
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    if (sl_mesh_normals(mesh)) {
        upload(GL_ARRAY_BUFFER, sl_mesh_normals(mesh), count * sizeof(float[3]));
        glEnableClientState(GL_NORMAL_ARRAY);
        glNormalPointer(GL_FLOAT, 0, NULL);
    }
    if (sl_mesh_uvs(mesh)) {
        upload(GL_ARRAY_BUFFER, sl_mesh_uvs(mesh), count * sizeof(float[2]));
        glEnableClientState(GL_TEXTURE_COORD_ARRAY);
        glTexCoordPointer(2, GL_FLOAT, 0, NULL);
    }
    upload(GL_ELEMENT_ARRAY_BUFFER, sl_mesh_triangles(mesh),
           sl_mesh_triangle_count(mesh) * sizeof(uint32_t[3]));
}

void llvmpipe_start(const struct work *work, int threads, sl_surface *target) {
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    setenv("LP_NUM_THREADS", threads == 1 ? "0" : "2", 1);
    gl = OSMesaCreateContextExt(OSMESA_BGRA, 24, 0, 0, NULL);
    if (!gl ||
        !OSMesaMakeCurrent(gl, sl_surface_pixels(target), GL_UNSIGNED_BYTE, VIEW_WIDTH,
                           VIEW_HEIGHT) ||
        !strstr((const char *)glGetString(GL_RENDERER), "llvmpipe")) {
        sl_error_set(&bench_error, SL_ERROR_UNSUPPORTED,
                     "OSMesa has no llvmpipe; install a Mesa that does");
        bench_need(NULL);
    }
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    GLfloat background[4];
    to_floats(BACKGROUND, background);
    glClearColor(background[0], background[1], background[2], 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    double top = BUNNY_CAMERA.near_distance * tan(SL_PI / 8),
           right = top * VIEW_WIDTH / VIEW_HEIGHT;
    glMatrixMode(GL_PROJECTION);
    glFrustum(-right, right, -top, top, BUNNY_CAMERA.near_distance, BUNNY_CAMERA.far_distance);
    glMatrixMode(GL_MODELVIEW);
    set_mesh(work->mesh);
    if (work->picture)
        set_texture(work->picture);
    else
        set_light();
    if (work->shading == SL_SHADING_PHONG)
        light_per_pixel();
}

void llvmpipe_draw(const struct work *work, int frame) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    glTranslated(0, 0, -BUNNY_CAMERA.eye.z);
    glRotated(frame * work->degrees_a_frame, 0, 1, 0);
    glDrawElements(GL_TRIANGLES, (GLsizei)(3 * sl_mesh_triangle_count(work->mesh)), GL_UNSIGNED_INT,
                   NULL);
    glFinish();
}

void llvmpipe_stop(void) {
    OSMesaDestroyContext(gl);
}
