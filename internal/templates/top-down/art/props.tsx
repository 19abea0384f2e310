<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="props" tilewidth="112" tileheight="96" tilecount="4" columns="0">
 <grid orientation="orthogonal" width="1" height="1"/>
 <tile id="0">
  <image source="cottage.png" width="112" height="96"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="6" y="50" width="100" height="43"/>
  </objectgroup>
 </tile>
 <tile id="1">
  <image source="tree.png" width="48" height="56"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="18" y="46" width="12" height="8"/>
  </objectgroup>
 </tile>
 <tile id="2">
  <image source="hive.png" width="24" height="28"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="3" y="17" width="18" height="9"/>
  </objectgroup>
 </tile>
 <tile id="3">
  <image source="well.png" width="32" height="40"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="3" y="24" width="26" height="14"/>
  </objectgroup>
 </tile>
</tileset>
