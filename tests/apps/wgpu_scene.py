"""Draws one frame off screen with pygfx, whose materials make wgpu compile shaders of many kinds."""

import numpy
import pygfx
from rendercanvas.offscreen import RenderCanvas


def make_scene() -> pygfx.Scene:
    texture = pygfx.Texture(numpy.full((4, 4, 4), 200, numpy.uint8), dim=2)
    voxels = pygfx.Texture(numpy.ones((4, 4, 4), numpy.float32), dim=3)
    path = pygfx.Geometry(positions=numpy.array([[-2, -1, 0], [0, 2, 0], [2, -1, 0]], numpy.float32))
    sun = pygfx.DirectionalLight(cast_shadow=True)
    sun.local.position = (2, 3, 4)
    ball = pygfx.Mesh(pygfx.sphere_geometry(), pygfx.MeshStandardMaterial(map=texture))
    ball.cast_shadow = ball.receive_shadow = True
    scene = pygfx.Scene()
    scene.add(
        pygfx.Background.from_color("#000", "#446"),
        sun,
        ball,
        pygfx.Mesh(pygfx.box_geometry(), pygfx.MeshPhongMaterial()),
        pygfx.Line(path, pygfx.LineMaterial(thickness=3)),
        pygfx.Points(path, pygfx.PointsMaterial(size=5)),
        pygfx.Image(pygfx.Geometry(grid=texture), pygfx.ImageBasicMaterial(clim=(0, 255))),
        pygfx.Volume(pygfx.Geometry(grid=voxels), pygfx.VolumeMipMaterial(clim=(0, 1))),
    )
    return scene


def main() -> None:
    canvas = RenderCanvas(size=(64, 48))
    renderer = pygfx.WgpuRenderer(canvas)
    scene = make_scene()
    camera = pygfx.PerspectiveCamera()
    camera.show_object(scene)
    renderer.render(scene, camera)
    if not renderer.snapshot().any():
        raise SystemExit("Nothing was drawn.")


if __name__ == "__main__":
    main()
