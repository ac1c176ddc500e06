"""A drawing script on a real screen, fed line by line."""

from machine import on


@on("virtio", "vesa16")
def test_a_script_draws_as_it_arrives_and_waits_for_a_key(vm):
    for buffering in "shadow", "direct":
        job = vm.start(f"scanlight draw --buffering {buffering}")
        job.send("clear black")
        job.send("fill-rect 20 20 10 10")
        job.send("present")
        vm.wait_for_graphics()
        vm.wait_for_screen(lambda screen: min(screen.pixel(25, 25)) > 240)

        for line in "color lime", "fill-rect 0 0 10 10", "wait key", "color red", "flood 5 5":
            job.send(line)
        vm.wait_for_screen(lambda screen: screen.pixel(5, 5)[1] > 240 > screen.pixel(5, 5)[0])
        vm.key("spc")
        job.send("present")
        vm.wait_for_screen(
            lambda screen: screen.pixel(5, 5)[0] > 240 and min(screen.pixel(25, 25)) > 240)
        job.send("nonsense")
        assert job.wait() == 2 and "stdin:10: " in job.errors
