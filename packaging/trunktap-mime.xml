<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-trunktap">
    <comment>TrunkTap project</comment>
    <sub-class-of type="application/json"/>
    <icon name="trunktap"/>
    <glob pattern="*.trunktap"/>
  </mime-type>
</mime-info>
